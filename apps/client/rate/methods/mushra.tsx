import { useSyncExternalStore } from 'react';
import type { MushraPage } from '#study/protocol';
import { GradeSlider } from '../trial/grade-slider.js';
import { PlayButton } from '../trial/play-button.js';
import type { Scale } from '../trial/scale.js';
import { type Mark, ScaleMarks } from '../trial/scale-marks.js';
import { useKeys } from '../trial/use-keys.js';
import { wording } from '../wording.js';
import type { BoardProps, Method } from './method.js';

const scale: Scale = { min: 0, max: 100, decimals: 0, largeStep: 10 };

/** Each sound is played by its letter, so the reference gives up R in a trial that reaches that far. */
const referenceKey = (buttons: string[]) => (buttons.includes('R') ? '0' : 'R');

// From board.css: a 44 px button with its gap; and the page's margins with the column of labels.
const COLUMN_PX = 48;
const MARGINS_PX = 144;

function onResize(listener: () => void) {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

/** Sliders that would get too narrow for a finger go into rows of equal length. */
function useRows(buttons: number[]): number[][] {
  const fitting = useSyncExternalStore(onResize, () =>
    Math.max(1, Math.floor((document.documentElement.clientWidth - MARGINS_PX) / COLUMN_PX)),
  );
  const count = Math.ceil(buttons.length / fitting);
  const length = Math.ceil(buttons.length / count);
  return Array.from({ length: count }, (_, row) => buttons.slice(row * length, (row + 1) * length));
}

function marksOf(bands: string[]): Mark[] {
  const edges = Array.from({ length: bands.length + 1 }, (_, edge) => edge / bands.length);
  return [
    ...edges.map((at) => ({ at, line: true, number: String(Math.round(at * scale.max)) })),
    ...bands.map((label, band) => ({ at: 1 - (band + 0.5) / bands.length, line: false, label })),
  ];
}

function Board({ step: { page, buttons }, player, grades, onGrades, say }: BoardProps<MushraPage>) {
  const rows = useRows([...buttons.keys()].slice(1));
  const keys = [referenceKey(buttons), ...buttons.slice(1)];
  const playBeside = (offset: number) =>
    player.play(((player.selected ?? 0) + offset + buttons.length) % buttons.length);
  useKeys({
    ...Object.fromEntries(keys.map((key, button) => [key, () => player.play(button)])),
    ArrowLeft: () => playBeside(-1),
    ArrowRight: () => playBeside(1),
  });

  return rows.map((row, index) => (
    <div
      key={index}
      className={rows.length > 1 ? 'board mushra stacked' : 'board mushra'}
      style={{ gridTemplateColumns: `var(--labels) repeat(${rows[0].length}, minmax(0, 1fr))` }}
    >
      <ScaleMarks marks={marksOf(page.bands)} />
      <div className="column">
        {index === rows.length - 1 && (
          <PlayButton player={player} button={0} label={wording.trial.reference} />
        )}
      </div>
      {row.map((button) => (
        <div key={button} className="column" data-selected={player.selected === button}>
          <span className="readout" aria-hidden="true">
            {grades[button] ?? '–'}
          </span>
          <GradeSlider
            label={buttons[button]}
            scale={scale}
            grade={grades[button]}
            describe={String}
            // ITU-R BS.1534-3, 5.4: only the slider of the sound being listened to moves.
            locked={player.locked || player.selected !== button}
            selected={player.selected === button}
            onGrade={(grade) => onGrades(grades.map((other, each) => (each === button ? grade : other)))}
            onLockedPress={player.locked ? undefined : () => say(wording.mushra.playFirst(buttons[button]))}
          />
          <PlayButton player={player} button={button} label={buttons[button]} />
        </div>
      ))}
    </div>
  ));
}

export const mushra: Method<MushraPage> = {
  Board,
  hint: () => wording.mushra.hint,
  keys: ({ buttons }) => [
    {
      keys: [referenceKey(buttons), `${buttons[1]}–${buttons[buttons.length - 1]}`, '←', '→'],
      action: wording.keys.play,
    },
    { keys: ['↑', '↓'], action: wording.keys.grade },
    { keys: [wording.keys.names.end], action: wording.keys.top },
  ],
  initialGrades: ({ buttons }) => buttons.map(() => null),
  missing({ page, buttons }, grades) {
    const unrated = buttons.filter((_, button) => button > 0 && grades[button] === null);
    if (unrated.length > 0) return wording.mushra.gradeAll(unrated);
    return page.requireTopGrade && !grades.includes(scale.max) ? wording.mushra.topGrade : null;
  },
};
