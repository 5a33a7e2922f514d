import type { AttributesPage } from '#study/protocol';
import { GradeSlider } from '../trial/grade-slider.js';
import { playActions, playHint, PlayRow } from '../trial/play-row.js';
import { Scrolling } from '../trial/scrolling.js';
import { useKeys } from '../trial/use-keys.js';
import { wording } from '../wording.js';
import type { BoardProps, Method } from './method.js';
import { onScales, withGrade } from './on-scales.js';

function Board({ step: { page, buttons }, player, grades, onGrades }: BoardProps<AttributesPage>) {
  useKeys(playActions(buttons, player));
  const first = page.openReference ? page.scales.length : 0;
  return (
    <div className="board scales">
      <PlayRow player={player} buttons={buttons} shown={[...buttons.keys()]} />
      <Scrolling>
        {page.scales.map(({ label, description, low, high, min, max, decimals }, i) => {
          const grade = grades[first + i];
          const text = (value: number) => wording.attributes.grade(value, decimals);
          return (
            <div key={i} className="attribute">
              <p>
                <b>{label}</b> <small>{description}</small>
              </p>
              <span className="readout" aria-hidden="true">
                {grade === null ? '–' : text(grade)}
              </span>
              <span className="pole">{low}</span>
              <GradeSlider
                horizontal
                label={`${label} (${low} – ${high})`}
                scale={{ min, max, decimals, largeStep: 10 ** (1 - decimals) }}
                grade={grade}
                describe={text}
                locked={player.locked}
                selected={false}
                onGrade={(value) => onGrades(withGrade(grades, first + i, value))}
                onUndo={(value) => onGrades(withGrade(grades, first + i, value))}
              />
              <span className="pole">{high}</span>
            </div>
          );
        })}
      </Scrolling>
    </div>
  );
}

export const attributes: Method<AttributesPage> = {
  ...onScales,
  Board,
  hint: () => wording.attributes.hint,
  keys: ({ buttons }) => [playHint(buttons), { keys: ['←', '→'], action: wording.keys.grade }],
};
