import type { ChoicePage } from '#study/protocol';
import type { Grades } from '../session/storage.js';
import { Option } from '../trial/option.js';
import { playActions, playHint, PlayRow } from '../trial/play-row.js';
import { useKeys } from '../trial/use-keys.js';
import { wording } from '../wording.js';
import type { BoardProps, Method, StepOf } from './method.js';

/** The buttons that can be chosen. */
function rivalsOf(page: ChoicePage): number[] {
  if (page.method === 'adaptive') return [0, 1, 2];
  return page.method === 'paired' && page.openReference ? [1, 2] : [0, 1];
}

function answersOf({ page, buttons }: StepOf<ChoicePage>): { label: string; grades: Grades }[] {
  const rivals = rivalsOf(page);
  const gradesOf = (grade: (button: number) => number) =>
    buttons.map((_, button) => (rivals.includes(button) ? grade(button) : null));
  const answers = rivals.map((chosen) => ({
    label: page.method === 'paired' ? buttons[chosen] : wording[page.method].answer(buttons[chosen]),
    grades: gradesOf((button) => Number(button === chosen)),
  }));
  return page.method === 'paired' && page.tie
    ? [...answers, { label: page.tie, grades: gradesOf(() => 0.5) }]
    : answers;
}

function Board({ step, player, grades, onGrades }: BoardProps<ChoicePage>) {
  const { page, buttons } = step;
  const [rivals, answers] = [rivalsOf(page), answersOf(step)];
  const others = [...buttons.keys()].filter((button) => !rivals.includes(button));
  useKeys({
    ...playActions(buttons, player),
    ...Object.fromEntries(
      answers.map((answer, i) => [i + 1, () => player.locked || onGrades(answer.grades)]),
    ),
  });
  return (
    <div className="board choice" style={{ maxWidth: 240 * rivals.length }}>
      {others.length > 0 && <PlayRow player={player} buttons={buttons} shown={others} />}
      <PlayRow player={player} buttons={buttons} shown={rivals} />
      <div
        role="radiogroup"
        aria-label={wording.choice.legend}
        style={{ gridTemplateColumns: `repeat(${rivals.length}, minmax(0, 1fr))` }}
        data-tie={answers.length > rivals.length}
      >
        {answers.map((answer, i) => (
          <Option
            key={i}
            group="choice"
            label={answer.label}
            checked={answer.grades.every((grade, button) => grade === grades[button])}
            locked={player.locked}
            onChoose={() => onGrades(answer.grades)}
          />
        ))}
      </div>
    </div>
  );
}

/** ABX, paired comparison and the adaptive test. */
export const choice: Method<ChoicePage> = {
  Board,
  hint: () => wording.choice.hint,
  keys: (step) => [
    playHint(step.buttons),
    { keys: answersOf(step).map((_, i) => String(i + 1)), action: wording.choice.key },
  ],
  initialGrades: ({ buttons }) => buttons.map(() => null),
  missing: (_, grades) => (grades.some((grade) => grade !== null) ? null : wording.choice.missing),
};
