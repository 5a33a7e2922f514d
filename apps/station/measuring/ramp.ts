import { InputError } from '#base';
import { gainToDb, measureResponse, peakOf, type Signal } from '#dsp';
import { BadTake, checkResponses } from './faults.js';
import { asRecorded, type Cue, deconvolving, type Rig, sweepFor } from './rig.js';
import type { Repeating } from './repeating.js';

const STEP_DB = 10;
const LOUDEST_START_DB = -45;
const CEILING_DB = -1;
const PROBE_S = 0.5;

/** Upwards to the level, from at least 20 dB below it. */
export function rampLevels(levelDb: number): number[] {
  const steps = Math.max(2, Math.ceil((levelDb - LOUDEST_START_DB) / STEP_DB));
  return Array.from({ length: steps + 1 }, (_, i) => levelDb - (steps - i) * STEP_DB);
}

/**
 * Sweeps each loudspeaker, louder each time. It stops short of a level that would clip, and never plays the full
 * level to microphones that hear nothing. It also finds how long sound takes to come back.
 */
export async function ramp(
  rig: Rig,
  own: Signal | undefined,
  say: (text: string) => void,
  repeating: Repeating,
) {
  const { measurement } = rig;
  const levels = rampLevels(measurement.levelDb);
  for (const [step, levelDb] of levels.entries()) {
    const sweep = sweepFor({ ...measurement, levelDb, durationS: PROBE_S }, own);
    const left = levels.length - 1 - step;
    const { peakDb, delays } = await repeating(`The ramp at ${levelDb} dB`, () =>
      probe(rig, sweep, left <= 1),
    );
    say(`Ramp: at ${levelDb} dB the inputs peak at ${Math.max(peakDb, -200).toFixed(1)} dB.`);
    if (peakDb + (left > 0 ? STEP_DB : 0) > CEILING_DB) {
      throw new InputError(
        `Clipping ahead: at ${levelDb} dB an input peaks at ${peakDb.toFixed(1)} dB, which leaves no room for ${measurement.levelDb} dB.`,
        `Give --level ${Math.floor(levelDb - peakDb - 6)}, or lower the gain before a campaign's first orientation.`,
      );
    }
    if (left === 0) rig.expectDelays(delays);
  }
}

async function probe(
  rig: Rig,
  sweep: Signal,
  mustBeHeard: boolean,
): Promise<{ peakDb: number; delays: number[] }> {
  const { outputs, loopback, rateHz } = rig.measurement;
  const frames = sweep.channels[0].length + rig.roomFrames + rig.frames(PROBE_S);
  const cues = outputs.map((channel, i) => ({ channel, startFrame: i * frames }));
  const { channels, firstFrame } = await rig.play(sweep, cues, outputs.length * frames, 1);
  const peakDb = gainToDb(peakOf(channels));
  if (Number.isNaN(peakDb))
    throw new BadTake('dropout', 'Dropout: the device delivered values that are no numbers.');
  if (!mustBeHeard) return { peakDb, delays: [] };

  const delayOf = ({ channel, startFrame }: Cue, inputs: Float32Array[], names: string[]): number => {
    const from = firstFrame + startFrame;
    const heard = inputs.map((input) => asRecorded(input.subarray(from, from + frames)));
    const found = deconvolving(() => measureResponse({ sampleRateHz: rateHz, channels: heard }, sweep));
    const snrDb = found.snrDb.map((each, i) => (peakOf([heard[i]]) > 1e-20 ? each : 0));
    checkResponses(
      { responses: found.response.channels, snrDb },
      { names, source: `output ${channel}`, minSnrDb: 0 },
    );
    return found.delayFrames;
  };
  const delays = cues.map((cue) => delayOf(cue, channels.slice(0, rig.names.length), rig.names));
  if (loopback)
    delays.push(delayOf({ channel: loopback[0], startFrame: 0 }, channels.slice(-1), [rig.cableName]));
  return { peakDb, delays };
}
