import { type Attitude, attitudeOf, DEG_PER_RAD } from './attitude.js';

/** How to read the messages to one OSC address. */
export interface OscForm {
  address: string;
  /**
   * A letter for each argument: y, p and r for angles, or w, x, y and z for the head's quaternion; _ skips one.
   * A minus before a letter says that its sign is the opposite of ours.
   */
  order: string;
  unit?: 'deg' | 'rad';
}

export const PRESET_NAMES = ['iem', 'sparta', 'salte', 'nvsonic', 'berta'] as const;

const SCENE_QUATERNION = 'w-x-y-z';

/** Signs are those that the nvsonic bridge sends to each program; BeRTA's are from its documentation. */
export const presets: Record<(typeof PRESET_NAMES)[number], { port: number; forms: OscForm[] }> = {
  iem: {
    port: 9000,
    forms: [
      { address: '/SceneRotator/ypr', order: '-yp-r' },
      { address: '/SceneRotator/quaternions', order: SCENE_QUATERNION },
      { address: '/SceneRotator/yaw', order: '-y' },
      { address: '/SceneRotator/pitch', order: 'p' },
      { address: '/SceneRotator/roll', order: '-r' },
    ],
  },
  sparta: {
    port: 9000,
    forms: [
      { address: '/ypr', order: 'y-pr' },
      { address: '/quaternion', order: SCENE_QUATERNION },
      { address: '/yaw', order: 'y' },
      { address: '/pitch', order: '-p' },
      { address: '/roll', order: 'r' },
    ],
  },
  salte: { port: 9000, forms: [{ address: '/rendering/htrpy', order: 'rp-y' }] },
  nvsonic: {
    port: 53101,
    forms: [
      { address: '/bridge/quat', order: 'w-y-zx' },
      { address: '/ypr', order: '-ypr' },
      { address: '/rpy', order: 'rp-y' },
    ],
  },
  berta: { port: 10017, forms: [{ address: '/listener/orientation', order: '_-ypr', unit: 'rad' }] },
};

export const slotsOf = (order: string): { letter: string; sign: number }[] =>
  [...order.matchAll(/(-?)(\w)/g)].map(([, minus, letter]) => ({ letter, sign: minus ? -1 : 1 }));

export const isQuaternion = (order: string): boolean => order.includes('w');

export function isOrder(order: string): boolean {
  const letters = [...order.replace(/[-_]/g, '')].toSorted().join('');
  return /^(_|-?[a-z]){1,16}$/.test(order) && /^(p?r?y|wxyz)$/.test(letters);
}

/** Room for a sender that counts whole turns, and none for the size of a garbled float. */
const LARGEST_DEG = 36_000;
const NORM_TOLERANCE = 0.1;

/** Null for a message that does not fit its form. Angles that the form lacks stay as they were. */
export function attitudeAfter({ order, unit }: OscForm, values: number[], before: Attitude): Attitude | null {
  const read = new Map(slotsOf(order).map(({ letter, sign }, i) => [letter, sign * values[i]]));
  if (isQuaternion(order)) {
    const [w, x, y, z] = [...'wxyz'].map((letter) => read.get(letter) ?? NaN);
    return Math.abs(Math.hypot(w, x, y, z) - 1) < NORM_TOLERANCE ? attitudeOf([w, x, y, z]) : null;
  }
  const angleDeg = (letter: string, beforeDeg: number) => {
    const value = read.get(letter);
    return value === undefined ? beforeDeg : value * (unit === 'rad' ? DEG_PER_RAD : 1);
  };
  const attitude = {
    yawDeg: angleDeg('y', before.yawDeg),
    pitchDeg: angleDeg('p', before.pitchDeg),
    // Some senders leave roll out.
    rollDeg: angleDeg('r', before.rollDeg) || 0,
  };
  return Object.values(attitude).every((deg) => Math.abs(deg) <= LARGEST_DEG) ? attitude : null;
}
