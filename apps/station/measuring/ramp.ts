import { InputError } from '#base';
import { gainToDb, measureResponse, peakOf, type Signal } from '#dsp';
import { BadTake, checkResponses } from './faults.js';
import { deconvolving, type Rig, sweepFor } from './rig.js';
import type { Repeating } from './repeating.js';

const STEP_DB = 10;
const LOUDEST_START_DB = -45;
const CEILING_DB = -1;
const PROBE_S = 0.5;
const LATENCY_MARGIN_S = 0.15;

/** Upwards to the level, from at least 20 dB below it. */
export function rampLevels(levelDb: number): number[] {
  const steps = Math.max(2, Math.ceil((levelDb - LOUDEST_START_DB) / STEP_DB));
  return Array.from({ length: steps + 1 }, (_, i) => levelDb - (steps - i) * STEP_DB);
}

/**
 * Sweeps each loudspeaker, louder each time. It stops short of a level that would clip, and never plays the full
 * level to microphones that hear nothing. It also finds how long sound takes to come back.
 */
export async function ramp(rig: Rig, own: Signal | undefined, say: (text: string) => void, repeating: Repeating) {
  const { measurement } = rig;
  const levels = rampLevels(measurement.levelDb);
  for (const [step, levelDb] of levels.entries()) {
    const sweep = sweepFor({ ...measurement, levelDb, durationS: PROBE_S }, own);
    const left = levels.length - 1 - step;
    const { peakDb, delayFrames } = await repeating(`The ramp at ${levelDb} dB`, () => probe(rig, sweep, left <= 1));
    say(`Ramp: at ${levelDb} dB the inputs peak at ${Math.max(peakDb, -200).toFixed(1)} dB.`);
    if (peakDb + (left > 0 ? STEP_DB : 0) > CEILING_DB) {
      throw new InputError(
        `Clipping ahead: at ${levelDb} dB an input peaks at ${peakDb.toFixed(1)} dB, which leaves no room for ${measurement.levelDb} dB.`,
        `Give --level ${Math.floor(levelDb - peakDb - 6)}, or lower the gain before a campaign's first orientation.`,
      );
    }
    if (left === 0) rig.latencyS = delayFrames / measurement.rateHz + LATENCY_MARGIN_S;
  }
}

async function probe(rig: Rig, sweep: Signal, mustBeHeard: boolean): Promise<{ peakDb: number; delayFrames: number }> {
  const { outputs, rateHz } = rig.measurement;
  const frames = sweep.channels[0].length + rig.frames(rig.latencyS);
  const cues = outputs.map((channel, i) => ({ channel, startFrame: i * frames }));
  const { channels, firstFrame } = await rig.play(sweep, cues, outputs.length * frames, 1);
  const peakDb = gainToDb(peakOf(channels));
  if (Number.isNaN(peakDb)) throw new BadTake('dropout', 'Dropout: the device delivered values that are no numbers.');
  if (!mustBeHeard) return { peakDb, delayFrames: 0 };
  const delays = cues.map(({ channel, startFrame }) => {
    const from = firstFrame + startFrame;
    const ears = rig.names.map((_, i) => channels[i].subarray(from, from + frames));
    const source = `output ${channel}`;
    if (peakOf(ears) === 0)
      throw new BadTake('dead-channel', `Dead channel: nothing of ${source} arrives at ${rig.names.join(' or ')}.`);
    const { response, snrDb, delayFrames } = deconvolving(() => measureResponse({ sampleRateHz: rateHz, channels: ears }, sweep));
    checkResponses({ responses: response.channels, snrDb }, { names: rig.names, source, minSnrDb: 0 });
    return delayFrames;
  });
  return { peakDb, delayFrames: Math.max(0, ...delays) };
}
