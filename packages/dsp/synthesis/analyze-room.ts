import { InputError } from '#base';
import type { EarPair } from '../datasets/brir-set.js';
import {
  type BandCells,
  type DirectSound,
  LONGEST_ROOM_S,
  type Reflection,
  type Room,
  ROOM_VERSION,
} from '../datasets/room.js';
import type { BandCount } from '../filters/filter-bank.js';
import { clippedSamples, requireSoundInEachEar } from '../rooms/faults.js';
import { type Frontal, requireReverberation } from '../rooms/frontal.js';
import { onsetFrame } from '../rooms/onset.js';
import { diffuseCoherence, idealCoherence } from './coherence.js';
import { DIRECT_MS, directAzimuthDeg, directCentresMs, directEcho, earlyLevels } from './direct-sound.js';
import { rounded } from './numbers.js';
import { describePublished, initialGapMs } from './published-form.js';
import { describeRefined, withoutCoherence } from './refined-description.js';
import { centresOf, OCTAVES, THIRDS } from './subbands.js';

/** No band of the direct sound is stored as further below the strongest. */
const DIRECT_RANGE_DB = 80;
/** The direct sound's bass is no stronger than all the bass of this first stretch. */
const BASS_MS = 50;
/** Lower octaves last longer than the direct sound's window, and the highest show the converters. */
const TIMED_HZ = { from: 700, to: 16000 };

export interface RoomAnalysis {
  /** With `rir`, both ears hold the one microphone's response, and get the coherence of an ideal diffuse field. */
  origin: Room['origin'];
  simulated?: boolean;
  /** Of an array, with the direct sound first. Without them, its direction is read from the ears. */
  reflections?: Reflection[];
  /** By default `refined`. */
  diffuse?: Room['diffuse']['form'];
  /** Of the published form; by default 32. */
  bands?: BandCount;
  /** False leaves the ears of the diffuse sound unrelated. */
  coherence?: boolean;
}

/** The room that gave `pair` to a head facing its front. */
export function analyzeRoom(pair: EarPair, sampleRateHz: number, analysis: RoomAnalysis): Room {
  const { origin, simulated = false, diffuse = 'refined', bands = 32, coherence = true } = analysis;
  requireSoundInEachEar(pair);
  if (pair[0].length > LONGEST_ROOM_S * sampleRateHz)
    throw new InputError(
      `The response lasts more than ${LONGEST_ROOM_S} s.`,
      'Cut it where its decay has ended.',
    );
  const frontal = { pair, rateHz: sampleRateHz, onset: onsetFrame(pair) };
  if (clippedSamples(pair) > 0)
    throw new InputError(
      'The response is clipped: its peaks are flat.',
      'Measure or export it again at a lower level.',
    );
  // An array's arrivals are worth finding without a room around them.
  if (origin !== 'array') requireReverberation(frontal);
  const reflections = analysis.reflections ?? [
    { timeMs: 0, azimuthDeg: directAzimuthDeg(pair, frontal), elevationDeg: 0, levelDb: 0 },
  ];
  const gapMs = (): number => Math.max(DIRECT_MS, reflections[1]?.timeMs ?? initialGapMs(frontal));
  const room: Room = {
    kind: 'room',
    version: ROOM_VERSION,
    origin,
    simulated,
    sampleRateHz,
    frames: pair[0].length,
    onsetFrame: frontal.onset,
    reflections: reflections.map(roundedReflection),
    direct: describeDirect(frontal),
    // The refined form keeps the initial time gap by its cells.
    diffuseFromMs: diffuse === 'refined' ? DIRECT_MS : rounded(gapMs(), 2),
    diffuse:
      diffuse === 'refined'
        ? refinedOf(frontal, origin)
        : describePublished(frontal, bands, origin === 'rir' ? idealCoherence(sampleRateHz) : undefined),
  };
  return coherence ? room : withUnrelatedEars(room);
}

export function withUnrelatedEars(room: Room): Room {
  const { diffuse } = room;
  if (diffuse.form === 'published')
    return { ...room, diffuse: { ...diffuse, coherence: diffuse.coherence.map(() => 0) } };
  return { ...room, diffuse: { ...diffuse, thirds: diffuse.thirds.map(withoutCoherence) } };
}

function refinedOf(frontal: Frontal, origin: Room['origin']): Room['diffuse'] {
  const refined = describeRefined(frontal);
  return origin === 'rir' ? { ...refined, thirds: refined.thirds.map(withIdealCoherence) } : refined;
}

/** The first cell is left as one microphone has it, coherent, where it holds little but the direct sound. */
function withIdealCoherence(band: BandCells): BandCells {
  const values = band.endsMs.map((endMs) => (endMs < 2 * DIRECT_MS ? 1 : diffuseCoherence(band.hz)));
  return {
    ...band,
    coherence: values.map((value) => rounded(Math.abs(value), 2)),
    phaseDeg: values.map((value) => (value < 0 ? 180 : 0)),
  };
}

/** The window lasts a period where that is longer than the direct sound, so that it keeps its bass. */
function describeDirect(frontal: Frontal): DirectSound {
  const hz = centresOf(THIRDS, frontal.rateHz);
  const short = earlyLevels(frontal.pair, frontal, hz, (each) => Math.max(DIRECT_MS, 1000 / each));
  const long = earlyLevels(frontal.pair, frontal, hz, () => BASS_MS);
  const faintestDb = Math.max(...short.flat()) - DIRECT_RANGE_DB;
  const [leftDb, rightDb] = short.map((levelsDb, side) =>
    levelsDb.map((levelDb, i) =>
      rounded(Math.max(faintestDb, hz[i] < 1000 / DIRECT_MS ? Math.min(levelDb, long[side][i]) : levelDb), 1),
    ),
  );
  const octavesHz = centresOf(OCTAVES, frontal.rateHz).filter(
    (each) => each > TIMED_HZ.from && Math.SQRT2 * each < Math.min(TIMED_HZ.to, frontal.rateHz / 2),
  );
  const centresMs = directCentresMs(frontal.pair, frontal, octavesHz).map((timeMs) => rounded(timeMs, 2));
  const found = directEcho(frontal.pair, frontal, octavesHz);
  const echo = found && {
    fromMs: rounded(found.fromMs, 2),
    delayMs: rounded(found.delayMs, 2),
    sharesDb: found.sharesDb.map((shareDb) => rounded(Math.max(-DIRECT_RANGE_DB, shareDb), 1)),
  };
  return { hz, leftDb, rightDb, timing: { hz: octavesHz, centresMs, ...(echo && { echo }) } };
}

const roundedReflection = ({
  timeMs,
  azimuthDeg,
  elevationDeg,
  levelDb,
  spectrumDb,
}: Reflection): Reflection => ({
  timeMs: rounded(timeMs, 2),
  azimuthDeg: rounded(azimuthDeg, 1),
  elevationDeg: rounded(elevationDeg, 1),
  levelDb: rounded(levelDb, 1),
  ...(spectrumDb && { spectrumDb: spectrumDb.map((gainDb) => rounded(gainDb, 1)) }),
});
