import type { BandDecay, PublishedDiffuse, Room } from '../datasets/room.js';
import { msToFrames } from '../datasets/time.js';
import type { BandCount } from '../filters/filter-bank.js';
import { gainToDb, peakOf } from '../levels/level.js';
import { type Frontal, pairEnergy } from '../rooms/frontal.js';
import { describeDiffuse, type DiffuseDescription } from './diffuse-description.js';
import { DIRECT_MS } from './direct-sound.js';
import { rounded } from './numbers.js';

/** The first reflection is sought up to here. */
const EARLY_MS = 80;
/** It has at least this share of the strongest one's energy. */
const FIRST_SHARE = 0.25;

const silentBand = (): BandDecay => ({
  envelopeDb: new Array<number>(7).fill(0),
  endS: 0,
  earShares: [0, 0],
});

/** `10 * bands + 21` numbers, whatever the rate. `coherence` replaces the measured one. */
export function describePublished(
  frontal: Frontal,
  bands: BandCount,
  coherence?: number[],
): PublishedDiffuse {
  const description = describeDiffuse(frontal, bands, EARLY_MS);
  const peakDb = rounded(gainToDb(peakOf(frontal.pair)), 2);
  const stored = ({ envelopeDb, endS, earShares }: BandDecay): BandDecay => ({
    envelopeDb: envelopeDb.map((term, n) => rounded(n === 0 ? term - peakDb : term, 2)),
    endS: rounded(endS, 3),
    earShares: [rounded(earShares[0], 4), rounded(earShares[1], 4)],
  });
  return {
    form: 'published',
    onsetFrame: frontal.onset,
    peakDb,
    bands: Array.from({ length: bands }, (_, i) => description.decays[i]).map((decay) =>
      decay ? stored(decay) : silentBand(),
    ),
    coherence: description.coherence.map((term, n) => rounded(coherence ? (coherence[n] ?? 0) : term, 4)),
  };
}

export function publishedDescription(
  { sampleRateHz, frames }: Room,
  diffuse: PublishedDiffuse,
): DiffuseDescription {
  const { onsetFrame, peakDb, bands, coherence } = diffuse;
  const decays = bands.map((band) =>
    band.endS > 0 ? { ...band, envelopeDb: band.envelopeDb.with(0, band.envelopeDb[0] + peakDb) } : null,
  );
  return { sampleRateHz, frames, onsetFrame, bands: bands.length === 8 ? 8 : 32, decays, coherence };
}

/** The initial time gap: until the first millisecond that rises to within 6 dB of the strongest early one. */
export function initialGapMs({ pair, rateHz, onset }: Frontal): number {
  const edge = (ms: number): number => onset + msToFrames(ms, rateHz);
  const energies = Array.from({ length: EARLY_MS }, (_, ms) => pairEnergy(pair, edge(ms), edge(ms + 1)));
  const least = FIRST_SHARE * Math.max(...energies.slice(DIRECT_MS));
  return Math.max(
    DIRECT_MS,
    energies.findIndex((energy, ms) => ms >= DIRECT_MS && energy >= least),
  );
}
