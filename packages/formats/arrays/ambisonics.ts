import { InputError } from '#base';
import { energyOf, onsetFrame, orderOf, type Signal } from '#dsp';
import { degreesOf } from '../sofa/coordinates.js';
import type { Warn } from '../warn.js';

export type Convention = 'acn-n3d' | 'acn-sn3d' | 'fuma';

/** The energy of the three first-order channels against the omnidirectional one's, for any plane wave. */
const FIRST_ORDER_ENERGY: Record<Convention, number> = { 'acn-sn3d': 1, fuma: 2, 'acn-n3d': 3 };
const DIRECT_S = 0.002;
const CONTRADICTION = 1.7;

/** For each ACN channel: its Furse-Malham channel (W X Y Z R S T U V K L M N O P Q), and that one's square over SN3D's. */
const FUMA: [channel: number, power: number][] = [
  [0, 1 / 2],
  [2, 1],
  [3, 1],
  [1, 1],
  [8, 4 / 3],
  [6, 4 / 3],
  [4, 1],
  [5, 4 / 3],
  [7, 4 / 3],
  [15, 8 / 5],
  [13, 9 / 5],
  [11, 45 / 32],
  [9, 1],
  [10, 45 / 32],
  [12, 9 / 5],
  [14, 8 / 5],
];

export const isAmbisonicCount = (count: number): boolean => count >= 4 && Number.isInteger(Math.sqrt(count));

/** The channels in ACN order with N3D scaling. Without a convention, the direct sound's levels choose one. */
export function toN3d(signal: Signal, stated: Convention | undefined, warn: Warn): Float32Array[] {
  const { channels } = signal;
  if (!isAmbisonicCount(channels.length) || (stated === 'fuma' && channels.length > FUMA.length)) {
    throw new InputError(
      `${channels.length} channels are no full ${stated === 'fuma' ? 'FuMa order (4, 9 or 16)' : 'Ambisonic order (4, 9, 16, 25, ...)'}.`,
      'For microphones on a sphere, give --grid, --radius and --sphere instead.',
    );
  }
  const convention = conventionOf(signal, stated, warn);
  if (convention === 'acn-n3d') return channels;
  return channels.map((_, acn) => {
    const [channel, power] = convention === 'fuma' ? FUMA[acn] : [acn, 1];
    const gain = Math.sqrt((2 * orderOf(acn) + 1) / power);
    return channels[channel].map((sample) => gain * sample);
  });
}

function conventionOf(
  { channels, sampleRateHz }: Signal,
  stated: Convention | undefined,
  warn: Warn,
): Convention {
  const onset = onsetFrame([channels[0], channels[0]]);
  const [omni, ...first] = channels
    .slice(0, 4)
    .map((each) => energyOf(each, onset, Math.ceil(onset + DIRECT_S * sampleRateHz)));
  const ratio = (first[0] + first[1] + first[2]) / omni;
  const misfit = (each: Convention): number => Math.abs(Math.log(ratio / FIRST_ORDER_ENERGY[each]));
  const candidates: Convention[] =
    channels.length > FUMA.length ? ['acn-sn3d', 'acn-n3d'] : ['acn-sn3d', 'fuma', 'acn-n3d'];
  const likely = candidates.reduce((best, each) => (misfit(each) < misfit(best) ? each : best));
  if (!stated) {
    warn(
      `It has no grid, and is read as Ambisonics in ${likely}, which its levels suggest; they cannot show the order of the channels. ${directAzimuths(channels, onset, sampleRateHz)} State --ambisonics, or --grid for microphones on a sphere.`,
    );
  } else if (likely !== stated && misfit(stated) > Math.log(CONTRADICTION)) {
    warn(`The levels of its direct sound fit ${likely} better than ${stated}. Check --ambisonics.`);
  }
  return stated ?? likely;
}

/** Whoever measured knows where the source stood, and can tell the channels' order by it. */
function directAzimuths(channels: Float32Array[], onset: number, rateHz: number): string {
  const [omni, ...first] = channels
    .slice(0, 4)
    .map((each) => each.subarray(onset, Math.ceil(onset + DIRECT_S * rateHz)));
  const flow = (channel: number): number =>
    omni.reduce((sum, sample, i) => sum + sample * first[channel - 1][i], 0);
  const azimuth = (x: number, y: number): number => Math.round(degreesOf(Math.atan2(flow(y), flow(x))));
  return `The source is at an azimuth of ${azimuth(3, 1)}° in ACN order, and of ${azimuth(1, 2)}° in FuMa order.`;
}
