import type { CategoryPage } from '#study/protocol';
import { Option } from '../trial/option.js';
import { PlayButton } from '../trial/play-button.js';
import { playActions, playHint, PlayRow } from '../trial/play-row.js';
import { Scrolling } from '../trial/scrolling.js';
import { useKeys } from '../trial/use-keys.js';
import { wording } from '../wording.js';
import type { BoardProps, Method, StepOf } from './method.js';
import { onScales, withGrade } from './on-scales.js';

const soundsOf = ({ page, buttons }: StepOf<CategoryPage>) =>
  [...buttons.keys()].slice(Number(page.openReference));

/** Digits choose only where there is a single answer to give, and each category has one. */
function digitsOf(step: StepOf<CategoryPage>): number[] {
  const [{ categories }, ...further] = step.page.scales;
  const single = soundsOf(step).length === 1 && further.length === 0 && categories.length < 10;
  return single ? categories.map((_, i) => i + 1) : [];
}

function Board({ step, player, grades, onGrades }: BoardProps<CategoryPage>) {
  const { page, buttons } = step;
  const sounds = soundsOf(step);
  const several = sounds.length > 1;
  const above = [...buttons.keys()].filter((button) => !several || !sounds.includes(button));
  const choose = (place: number, grade: number) => player.locked || onGrades(withGrade(grades, place, grade));
  useKeys({
    ...playActions(buttons, player),
    ...Object.fromEntries(digitsOf(step).map((digit) => [digit, () => choose(sounds[0], digit)])),
  });

  const scalesOf = (button: number) =>
    page.scales.map(({ label, categories }, scale) => {
      const place = button * page.scales.length + scale;
      const name = [wording.trial.grade(buttons[button]), label].filter(Boolean).join(': ');
      return (
        <div key={scale} role="radiogroup" aria-label={name}>
          {label && <b aria-hidden="true">{label}</b>}
          <div className="categories" data-many={categories.length > 7}>
            {categories.map((text, i) => (
              <Option
                key={i}
                group={`grade-${place}`}
                label={text}
                name={String(i + 1)}
                checked={grades[place] === i + 1}
                locked={player.locked}
                onChoose={() => choose(place, i + 1)}
              />
            ))}
          </div>
        </div>
      );
    });

  return (
    <div className="board scales">
      {above.length > 0 && <PlayRow player={player} buttons={buttons} shown={above} />}
      <Scrolling>
        {sounds.map((button) => (
          <div key={button} className="sound" data-selected={several && player.selected === button}>
            {several && <PlayButton player={player} button={button} label={buttons[button]} />}
            <div className="own-scales">{scalesOf(button)}</div>
          </div>
        ))}
      </Scrolling>
    </div>
  );
}

export const category: Method<CategoryPage> = {
  ...onScales,
  Board,
  hint: () => wording.choice.hint,
  keys(step) {
    const { length } = digitsOf(step);
    return [
      playHint(step.buttons),
      ...(length > 0 ? [{ keys: [`1–${length}`], action: wording.choice.key }] : []),
    ];
  },
};
