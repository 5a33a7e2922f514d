import type { TakePart } from '#study';

/** The degrees from −180 to 179, as indices from 0. */
export const YAW_BINS = 360;
const binOf = (yawDeg: number): number => (((Math.round(yawDeg) + 180) % YAW_BINS) + YAW_BINS) % YAW_BINS;

type Span = [startS: number, endS: number];

/** When a signal played. Its natural end is not recorded, but follows from its length. */
function playedSpans(parts: TakePart[], blockS: number, signalS: number): Span[] {
  const spans: Span[] = [];
  for (const event of parts.flatMap(({ events }) => events).toSorted((a, b) => a.block - b.block)) {
    if (event.kind !== 'play' && event.kind !== 'stop') continue;
    const nowS = event.block * blockS;
    const last = spans.at(-1);
    const dueS = last && last[1] > nowS ? last[1] : null;
    if (last && dueS !== null) last[1] = nowS;
    if (event.kind === 'stop') continue;
    const goesOn = !event.restart && dueS !== null && dueS < Infinity;
    spans.push([nowS, event.loop ? Infinity : goesOn ? dueS : nowS + signalS]);
  }
  return spans;
}

/** Adds to `seconds` how long each yaw held while a signal of one take played. `parts` are in order. */
export function addYawTime(
  seconds: Float64Array,
  parts: TakePart[],
  sampleRateHz: number,
  signalS: number,
): void {
  const last = parts.at(-1);
  if (!last) return;
  const blockS = last.blockFrames / sampleRateHz;
  const spans = playedSpans(parts, blockS, signalS);
  // Events and poses are in order unless a remote page made them up, and then this walk would be quadratic.
  const poses = parts.flatMap((part) => part.poses).toSorted(([a], [b]) => a - b);
  let first = 0;
  poses.forEach(([block, yawDeg], i) => {
    const [fromS, untilS] = [block * blockS, (poses[i + 1]?.[0] ?? last.blocks) * blockS];
    while (first < spans.length && spans[first][1] <= fromS) first++;
    for (let at = first; at < spans.length && spans[at][0] < untilS; at++) {
      seconds[binOf(yawDeg)] += Math.max(0, Math.min(untilS, spans[at][1]) - Math.max(fromS, spans[at][0]));
    }
  });
}
