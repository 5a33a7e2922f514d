import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { InputError } from '#base';
import type { Orientation, Signal } from '#dsp';
import { MAX_WRITTEN_SAMPLES } from '#formats';
import type { Measurement } from '#study/protocol';
import type { Setup } from './campaign-folder.js';

/** Refuses at once what would else fail after hours. */
export function checkCampaign(measurement: Measurement, orientations: Orientation[], file: string): void {
  const { outputs, inputs, loopback, lengthS, rateHz } = measurement;
  if (loopback && (outputs.includes(loopback[0]) || inputs.includes(loopback[1]))) {
    throw new InputError(
      `The loopback from output ${loopback[0]} to input ${loopback[1]} uses the channel of a loudspeaker or a microphone.`,
      'Give it an output and an input of its own.',
    );
  }
  const extension = extname(file).toLowerCase();
  if (extension !== '.sofa' && (extension !== '.wav' || orientations.length > 1))
    throw new InputError(
      'A set is written as SOFA, and only one orientation as WAV.',
      'End the name in .sofa.',
      { file },
    );
  // A tenth of a second more is 34 m between the nearest loudspeaker and the farthest.
  const samples =
    2 * orientations.length * outputs.length * Math.ceil((lengthS + (outputs.length > 1 ? 0.1 : 0)) * rateHz);
  if (samples > MAX_WRITTEN_SAMPLES) {
    throw new InputError(
      `The set would have ${samples} samples, and at most ${MAX_WRITTEN_SAMPLES} are written as SOFA.`,
      'Choose a shorter --length or fewer orientations, or measure the loudspeakers in several campaigns.',
    );
  }
}

/** Level, averages and the limits of a good take may change on the way, since no response depends on them. */
export function setupOf(measurement: Measurement, own?: Signal): Setup {
  const { outputs, inputs, loopback, yawDeg, pitchDeg, rateHz, fromHz, toHz, durationS, lengthS, schedule } =
    measurement;
  const values = {
    outputs,
    inputs,
    loopback,
    yaw: yawDeg.replaceAll(' ', ''),
    pitch: pitchDeg.replaceAll(' ', ''),
    rate: rateHz,
    from: fromHz,
    to: toHz,
    duration: durationS,
    length: lengthS,
    schedule,
    sweep: own && `of checksum ${createHash('sha256').update(own.channels[0]).digest('hex').slice(0, 12)}`,
  };
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [`--${name}`, String(value ?? 'unset')]),
  );
}
