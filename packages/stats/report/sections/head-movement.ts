import { sum } from '../../inference/summary.js';
import { counted } from '../../wording.js';
import { numberColumn, textColumn } from '../exhibits/columns.js';
import { fixed } from '../format.js';
import { type Content, paragraph } from '../html.js';
import { MOST_PLOTTED_LISTENERS } from '../plots/frame.js';
import { yawPlot } from '../plots/yaw.js';
import type { View } from '../view.js';

/** Where a listener's head pointed while sound played. It holds no time and no order. */
export interface HeadMovement {
  participant: string;
  /** 360 shares of that time, which add up to 1: the first for a yaw of −180°, the last for 179°. */
  yawShares: number[];
}

export interface YawSummary extends HeadMovement {
  leastDeg: number;
  lowDeg: number;
  medianDeg: number;
  highDeg: number;
  greatestDeg: number;
  frontShare: number;
}

const FRONT_DEG = 10;

export function summariseYaw({ participant, yawShares }: HeadMovement): YawSummary {
  let total = 0;
  const cumulative = yawShares.map((share) => (total += share));
  const quantile = (share: number): number => cumulative.findIndex((each) => each >= share * total) - 180;
  return {
    participant,
    yawShares,
    leastDeg: yawShares.findIndex((share) => share > 0) - 180,
    lowDeg: quantile(0.05),
    medianDeg: quantile(0.5),
    highDeg: quantile(0.95),
    greatestDeg: yawShares.findLastIndex((share) => share > 0) - 180,
    frontShare: sum(yawShares.slice(180 - FRONT_DEG, 181 + FRONT_DEG)),
  };
}

const hasMoved = ({ leastDeg, greatestDeg }: YawSummary): boolean => leastDeg < greatestDeg;

/** For the methods paragraph. */
export function headSentence(heads: HeadMovement[]): string {
  if (heads.length === 0) return 'No head orientation was recorded.';
  const moved = heads.map(summariseYaw).filter(hasMoved);
  if (moved.length === 0)
    return 'No head movement was recorded: the orientation stayed fixed for every listener.';
  const spans = moved.map(({ leastDeg, greatestDeg }) => greatestDeg - leastDeg).sort((a, b) => a - b);
  const range = [...new Set([spans[0], spans[spans.length - 1]])]
    .map((span) => `${fixed(span, 0)}°`)
    .join(' to ');
  return `Head movement was recorded for ${moved.length} of ${counted(heads.length, 'listener')}, whose yaw spanned ${range}.`;
}

export function headSection({ exhibits }: View, heads: HeadMovement[]): Content {
  const rows = heads.map(summariseYaw);
  if (!rows.some(hasMoved)) return heads.length > 0 && paragraph(headSentence(heads));
  const when = 'while a signal played in a trial of the test; positive is to the left';
  const plotted = rows.slice(0, MOST_PLOTTED_LISTENERS);
  const cut = plotted.length < rows.length && ` These are the first ${plotted.length} listeners.`;
  return [
    exhibits.figure('head movement', yawPlot(plotted), [
      `Each listener's yaw ${when}. Each distribution is scaled to its own peak.`,
      cut,
    ]),
    exhibits.table(rows, {
      name: 'head movement',
      title: 'Head yaw by listener, in degrees',
      note: `Weighted by time, ${when}. Listeners who were left out of the analysis are included.`,
      columns: [
        textColumn('Listener', (row) => row.participant),
        numberColumn('Least', (row) => row.leastDeg, 0),
        numberColumn('5th percentile', (row) => row.lowDeg, 0),
        numberColumn('Median', (row) => row.medianDeg, 0),
        numberColumn('95th percentile', (row) => row.highDeg, 0),
        numberColumn('Greatest', (row) => row.greatestDeg, 0),
        numberColumn(`Within ±${FRONT_DEG}° (%)`, (row) => 100 * row.frontShare, 0),
      ],
    }),
  ];
}
