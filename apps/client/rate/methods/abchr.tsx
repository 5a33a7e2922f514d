import type { AbchrPage } from '#study/protocol';
import { GradeSlider } from '../trial/grade-slider.js';
import { PlayButton } from '../trial/play-button.js';
import { fractionOf, type Scale } from '../trial/scale.js';
import { ScaleMarks } from '../trial/scale-marks.js';
import { useKeys } from '../trial/use-keys.js';
import { wording } from '../wording.js';
import type { BoardProps, Method } from './method.js';

const scale: Scale = { min: 1, max: 5, decimals: 1, largeStep: 1 };
const untouched = [null, scale.max, scale.max];

function describe({ form, marks }: AbchrPage, grade: number): string {
  if (form === 'itu') return wording.abchr.grade(grade);
  const percent = Math.round(100 * (1 - fractionOf(scale, grade)));
  return wording.abchr.between(percent, marks[0].label, marks[marks.length - 1].label);
}

function Board({ step: { page, buttons }, player, grades, onGrades }: BoardProps<AbchrPage>) {
  useKeys({ A: () => player.play(0), B: () => player.play(1), C: () => player.play(2) });
  const numbered = page.form === 'itu';
  const marks = page.marks.map(({ value, label }) => ({
    at: fractionOf(scale, value),
    line: true,
    label,
    number: numbered ? wording.abchr.grade(value) : undefined,
  }));
  const setGrade = (button: number, grade: number) => {
    if (grade !== grades[button]) onGrades(untouched.map((top, index) => (index === button ? grade : top)));
  };

  return (
    <div className="board abchr">
      <ScaleMarks marks={marks} />
      <div className="column">
        <PlayButton player={player} button={0} label={buttons[0]} caption={wording.trial.reference} />
      </div>
      {[1, 2].map((button) => (
        <div key={button} className="column">
          <span className="readout" aria-hidden="true">
            {numbered && wording.abchr.grade(grades[button] ?? scale.max)}
          </span>
          <GradeSlider
            label={buttons[button]}
            scale={scale}
            grade={grades[button]}
            describe={(grade) => describe(page, grade)}
            locked={player.locked}
            selected={player.selected === button}
            onGrade={(grade) => setGrade(button, grade)}
          />
          <PlayButton player={player} button={button} label={buttons[button]} />
        </div>
      ))}
    </div>
  );
}

export const abchr: Method<AbchrPage> = {
  Board,
  hint: () => wording.abchr.hint,
  keys: () => [
    { keys: ['A', 'B', 'C'], action: wording.keys.play },
    { keys: ['↑', '↓'], action: wording.keys.grade },
  ],
  initialGrades: () => untouched,
  missing: (_, grades) =>
    grades.some((grade) => grade !== null && grade < scale.max) ? null : wording.abchr.gradeOne,
};
