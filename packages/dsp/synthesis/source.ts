import type { EarPair } from '../datasets/brir-set.js';
import type { Room } from '../datasets/room.js';
import { msToFrames } from '../datasets/time.js';
import { dbToPower, gainToDb, peakOf } from '../levels/level.js';
import { onsetFrame } from '../rooms/onset.js';
import { emptySpectrum, multiplySpectra, type Spectrum } from '../spectra/fft.js';
import {
  DIRECT_MS,
  directCentresMs,
  directFft,
  earlyLevels,
  echoShares,
  type Start,
} from './direct-sound.js';
import { fadedOut, minimumPhaseOf, ramp } from './filters.js';
import { clamp, valueAtHz } from './numbers.js';

export const SOURCE_FILTER_MS = 40;
/** An arrival may start this long before its time. */
export const LEAD_MS = 3;
const TIMING_ROUNDS = 5;
const LEVEL_ROUNDS = 4;
/** Below this the direct sound's window is too short for thirds, and the whole of it is matched. */
const WINDOWED_FROM_HZ = 900;
const PINNA_FROM_HZ = 4500;
/** No octave is moved further than this, which stays below the audibility of group delay. */
const LONGEST_DELAY_MS = 1;
/** The echo stays weaker than the sound that it follows. */
const STRONGEST_ECHO = 0.8;
/** The share of the spectrum, below Nyquist, that fades out so that a delay between two frames does not ring. */
const EDGE_SHARE = 0.08;
const EDGE_GAIN = 0.01;
/** Just above the tenth of the peak that marks an onset. */
const ONSET_SHARE = 0.125;

/** What turns a head's response into a room's direct sound. The reflections pass through it too. */
export interface Source {
  /** For each ear, in the direct sound's thirds. */
  gainsDb: number[][];
  /** Group delay beyond the minimum, in the octaves of the direct sound's timing. */
  delaysMs: number[];
  /** The gain of the direct sound's echo, in the same octaves. */
  echoGains: number[];
  /** A faint copy ahead of it, for a measurement that rises more slowly than its spectrum demands. */
  foot: { gain: number; frames: number };
  /** The frame at which the lead of an arrival at time 0 starts. */
  start: number;
}

export const byBin = (fftSize: number, rateHz: number, at: (hz: number) => number): Float64Array =>
  new Float64Array(fftSize / 2 + 1).map((_, k) => at((k * rateHz) / fftSize));

/** Minimum phase, so that nothing rings ahead of it. Below the lowest band it falls by 12 dB an octave. */
export function sourceFilter({ direct, sampleRateHz }: Room, gainsDb: number[]): Float64Array {
  const fft = directFft(sampleRateHz);
  const gainDbAt = (hz: number): number =>
    valueAtHz(direct.hz, gainsDb, hz) + 40 * Math.log10(clamp(hz / direct.hz[0], 0.3, 1));
  const frames = msToFrames(SOURCE_FILTER_MS, sampleRateHz);
  return fadedOut(fft.inverse(minimumPhaseOf(byBin(fft.size, sampleRateHz, gainDbAt))), frames, frames / 2);
}

/**
 * A source's gains fill the notches that the pinnae have for its direction. Other directions have theirs elsewhere, and
 * would get peaks: so no high third stays above the median of the five around it.
 */
export const withoutPeaks = ({ direct }: Room, gainsDb: number[]): number[] =>
  gainsDb.map((gainDb, i) => {
    if (direct.hz[i] < PINNA_FROM_HZ) return gainDb;
    const around = gainsDb.slice(Math.max(0, i - 2), i + 3).sort((a, b) => a - b);
    return Math.min(gainDb, around[Math.floor(around.length / 2)]);
  });

/** The filter that gives an arrival its lead, the source's delays, its echo and its foot. */
export function sourceTiming(
  { direct, sampleRateHz }: Room,
  { delaysMs, echoGains, foot }: Source,
  fftSize: number,
): Spectrum {
  const { re, im } = emptySpectrum(fftSize);
  const lead = msToFrames(LEAD_MS, sampleRateHz);
  const delayMsAt = (hz: number): number => (direct.timing ? valueAtHz(direct.timing.hz, delaysMs, hz) : 0);
  const { hz: octavesHz = [], echo } = direct.timing ?? {};
  // In lower octaves the direct sound's thirds hold the echo's comb already.
  const [echoHz, gains] = [
    [octavesHz[0] / 2, ...octavesHz],
    [0, ...echoGains],
  ];
  let phase = 0;
  byBin(fftSize, sampleRateHz, delayMsAt).forEach((delayMs, k) => {
    const footPhase = phase + (2 * Math.PI * k * foot.frames) / fftSize;
    const hz = (k * sampleRateHz) / fftSize;
    const echoGain = echo ? valueAtHz(echoHz, gains, hz) : 0;
    const echoPhase = phase - (2 * Math.PI * hz * (echo?.delayMs ?? 0)) / 1000;
    re[k] = Math.cos(phase) + foot.gain * Math.cos(footPhase) + echoGain * Math.cos(echoPhase);
    im[k] = Math.sin(phase) + foot.gain * Math.sin(footPhase) + echoGain * Math.sin(echoPhase);
    phase -= (2 * Math.PI * (lead + (delayMs * sampleRateHz) / 1000)) / fftSize;
  });
  const edgeDbAt = (hz: number): number =>
    gainToDb(Math.max(EDGE_GAIN, ramp((1 - (2 * hz) / sampleRateHz) / EDGE_SHARE)));
  const filter = minimumPhaseOf(byBin(fftSize, sampleRateHz, edgeDbAt));
  multiplySpectra(filter, { re, im }, filter);
  return filter;
}

/** The source with which `render`, the frontal head's direct sound, has the room's levels, timing and onset. */
export function fitSource(room: Room, render: (source: Source) => EarPair): Source {
  const { direct, sampleRateHz: rateHz, onsetFrame: onset } = room;
  let source: Source = {
    gainsDb: [direct.leftDb, direct.rightDb],
    delaysMs: direct.timing?.hz.map(() => 0) ?? [],
    echoGains: direct.timing?.hz.map(() => 0) ?? [],
    foot: { gain: 0, frames: 0 },
    start: onset - msToFrames(LEAD_MS, rateHz),
  };
  const start = { rateHz, onset };
  for (let round = 0; round < TIMING_ROUNDS; round++) {
    source = withLevels(room, source, render(source), start);
    source = withTiming(room, source, render(source), start);
    if (round + 1 < TIMING_ROUNDS) source = withEcho(room, source, render(source), start);
  }
  source = withOnset(room, source, render(source));
  for (let round = 0; round < LEVEL_ROUNDS; round++) source = withLevels(room, source, render(source), start);
  return { ...source, start: source.start + onset - onsetFrame(render(source)) };
}

function withLevels({ direct }: Room, source: Source, made: EarPair, start: Start): Source {
  const endMsAt = (hz: number): number => (hz < WINDOWED_FROM_HZ ? SOURCE_FILTER_MS : DIRECT_MS);
  const levelsDb = earlyLevels(made, start, direct.hz, endMsAt);
  const gainsDb = [direct.leftDb, direct.rightDb].map((wantedDb, side) =>
    wantedDb.map((levelDb, i) => source.gainsDb[side][i] + levelDb - levelsDb[side][i]),
  );
  return { ...source, gainsDb };
}

function withTiming({ direct }: Room, source: Source, made: EarPair, start: Start): Source {
  const { hz = [], centresMs = [] } = direct.timing ?? {};
  const delaysMs = directCentresMs(made, start, hz).map((centreMs, i) =>
    clamp(source.delaysMs[i] + centresMs[i] - centreMs, -LONGEST_DELAY_MS, LONGEST_DELAY_MS),
  );
  return { ...source, delaysMs };
}

/** The echo adds what the head's own response lacks of the late share. */
function withEcho({ direct: { timing } }: Room, source: Source, made: EarPair, start: Start): Source {
  if (!timing?.echo) return source;
  const { fromMs, sharesDb } = timing.echo;
  const echoGains = echoShares(made, start, fromMs, timing.hz).map((share, i) =>
    Math.sqrt(clamp(source.echoGains[i] ** 2 + dbToPower(sharesDb[i]) - share, 0, STRONGEST_ECHO ** 2)),
  );
  return { ...source, echoGains };
}

/** Sound that starts early is moved. Sound that starts late keeps its timing, if it has one, and gets a foot. */
function withOnset({ onsetFrame: wanted, direct }: Room, source: Source, made: EarPair): Source {
  const late = onsetFrame(made) - wanted;
  if (late <= 0 || !direct.timing) return { ...source, start: source.start - late };
  const peak = peakOf(made);
  const ear = made[peakOf([made[0]]) === peak ? 0 : 1];
  const peakFrame = ear.findIndex((sample) => Math.abs(sample) === peak);
  const missing = (ear[wanted] < 0 ? -1 : 1) * ONSET_SHARE * peak - ear[wanted];
  return { ...source, foot: { gain: missing / ear[peakFrame], frames: peakFrame - wanted } };
}
