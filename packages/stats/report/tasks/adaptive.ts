import type { AdaptiveResults, TrackResult } from '../../tasks/adaptive.js';
import { byLevels } from '../../tasks/task.js';
import { counted } from '../../wording.js';
import { countColumn, intervalColumn, numberColumn, textColumn } from '../exhibits/columns.js';
import { fixed } from '../format.js';
import { type Content, markup, subsection } from '../html.js';
import { MOST_PLOTTED_ROWS } from '../plots/frame.js';
import { meansPlot } from '../plots/means.js';
import { tracksPlot } from '../plots/tracks.js';
import { ciClause, MOST_SPELT } from '../prose/apa.js';
import type { View } from '../view.js';
import { nameOf, type TaskReport } from './task-report.js';

const MOST_TRACK_PLOTS = 12;
const MOST_PLOTTED_TRACKS = 30;

const unitOf = ({ factor, unit }: AdaptiveResults): string =>
  unit === 'value' ? factor : `place among the levels of ${factor}`;

/** Three digits of the largest threshold. */
function decimalsOf({ tracks }: AdaptiveResults): number {
  const largest = tracks.reduce((most, { threshold }) => Math.max(most, Math.abs(threshold ?? 0)), 0) || 1;
  return Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(largest))));
}

function remarkOn({ participant, complete, atLimit }: TrackResult, analysed: string[]): string {
  const remarks = [
    !complete && 'cut short',
    atLimit && 'met an end of the range',
    !analysed.includes(participant) && 'left out',
  ];
  return remarks.filter(Boolean).join('; ');
}

function section(view: View, results: AdaptiveResults): Content {
  const { conditions, tracks, mean } = results;
  const { exhibits, statistics } = view;
  const [unit, decimals] = [unitOf(results), decimalsOf(results)];
  const entries = conditions.map((each) => ({
    label: nameOf(view, each),
    mean: each.threshold,
    ci95: each.ci95,
  }));
  const groups = byLevels(tracks);
  function plot(own: TrackResult[]): Content {
    const name = groups.length > 1 ? ` for ${nameOf(view, own[0])}` : '';
    const shown = own.slice(0, MOST_PLOTTED_TRACKS);
    const cut = shown.length < own.length ? `, the first ${shown.length} of ${own.length}` : '';
    return exhibits.figure(
      `tracks${name}`,
      tracksPlot(shown, unit, mean === 'geometric'),
      `The tracks${name}${cut}.`,
    );
  }
  return [
    entries.length > 1 &&
      entries.length <= MOST_PLOTTED_ROWS &&
      exhibits.figure(
        'thresholds',
        meansPlot(entries, { label: `Threshold (${unit})`, decimals, covers: [] }),
        `Thresholds: ${mean} means over listeners.`,
      ),
    exhibits.table(conditions, {
      name: 'thresholds',
      title: `Thresholds (${unit})`,
      note: `The ${mean} mean of n listeners, each with the mean of their tracks.`,
      columns: [
        textColumn('Condition', (row) => nameOf(view, row)),
        countColumn('n', (row) => row.listeners),
        numberColumn('Threshold', (row) => row.threshold, decimals),
        intervalColumn('95% CI', (row) => row.ci95, decimals),
      ],
    }),
    subsection('Tracks', [
      groups.length <= MOST_TRACK_PLOTS && groups.map(plot),
      exhibits.table(tracks, {
        name: 'tracks',
        title: 'Every track',
        note: 'A track that was cut short has a threshold if four or more of its reversals count.',
        columns: [
          textColumn('Listener', (row) => row.participant),
          textColumn('Condition', (row) => nameOf(view, row)),
          countColumn('Track', (row) => row.repetition),
          countColumn('Trials', (row) => row.path.length),
          countColumn('Reversals', (row) => row.reversals.length),
          numberColumn('Threshold', (row) => row.threshold, decimals),
          textColumn('Remark', (row) => remarkOn(row, statistics.listeners.analysed)),
        ],
      }),
    ]),
  ];
}

export function adaptiveReport(view: View, results: AdaptiveResults): TaskReport {
  const { conditions, tracks, mean, targetShare } = results;
  const decimals = decimalsOf(results);
  const point = `${fixed(100 * targetShare, 1)}% correct`;
  const sentences = conditions.map(
    (each) =>
      markup`The threshold (${unitOf(results)} at ${point})${conditions.length > 1 && ` for ${nameOf(view, each)}`} was ${fixed(each.threshold, decimals)}${ciClause(each.ci95, decimals)}.`,
  );
  const told =
    conditions.length > MOST_SPELT
      ? [`Thresholds were found for ${conditions.length} conditions.`]
      : sentences;
  const limited = tracks.filter(({ atLimit }) => atLimit).length;
  const caution =
    limited > 0 &&
    `Of ${counted(tracks.length, 'track')}, ${limited} met an end of the range of levels, so the true thresholds may lie further out.`;
  return {
    heading: 'Thresholds',
    findings: () => [...(conditions.length > 0 ? told : ['No track has a threshold yet.']), caution],
    section: () => section(view, results),
    analysis: [
      `Thresholds were analysed ${mean === 'geometric' ? 'as logarithms to base 10' : 'as they were'}, each in the place of a rating.`,
    ],
    results: () => [[...told, caution]],
  };
}
