import { AXES, type Axis, DEG_PER_RAD } from '../attitude.js';
import { isQuaternion, type OscForm, slotsOf } from '../osc-forms.js';
import { oscPortOf } from '../osc.js';
import type { Spec } from '../spec.js';

/** Where a movement of the head showed, before `invert` and `mount`. */
export interface Movement {
  axis: Axis;
  deg: number;
}

export interface Observation {
  left: Movement;
  up: Movement | null;
  form?: OscForm;
  unit?: 'deg' | 'rad';
}

/** The SPEC under which both movements read as they should, or null if there is none. */
export function corrected(spec: Spec, seen: Observation): Spec | null {
  const { left, up, form, unit } = seen;
  const options = { ...spec.options };
  if (unit && unit !== (form?.unit ?? 'deg')) options.unit = unit;
  const isAstray = left.axis !== 'yaw' || up?.axis === 'roll';
  const isWhole = form && slotsOf(form.order).filter(({ letter }) => letter !== '_').length > 1;
  if (isWhole && (isAstray || (isQuaternion(form.order) && left.deg < 0))) {
    const argument = spec.argument ?? String(oscPortOf(options));
    const custom = { address: form.address, order: reordered(form.order, seen), timeout: options.timeout };
    return { ...spec, argument, options: { ...custom, unit: unit === 'rad' ? unit : undefined } };
  }
  if (left.axis !== 'yaw') return null;
  const fitted = up ? fitPitch(options, up) : options;
  const [without, withYaw] = fitted.invert?.includes('pitch')
    ? (['pitch', 'yaw+pitch'] as const)
    : ([undefined, 'yaw'] as const);
  const invert = left.deg < 0 ? withYaw : without;
  return { ...spec, options: { ...fitted, invert } };
}

/** A sensor that points to the left shows a look upwards as negative roll. */
const mountDegOf = ({ axis, deg }: Movement) =>
  axis === 'pitch' ? (deg > 0 ? 0 : 180) : -90 * Math.sign(deg);

/** 1 if a look upwards reads as such under this `mount`, -1 if it reads as downwards, and 0 if as neither. */
export function pitchAgreement(up: Movement, mountDeg = 0): number {
  const cosine = up.axis === 'yaw' ? 0 : Math.cos((mountDegOf(up) - mountDeg) / DEG_PER_RAD);
  return Math.abs(cosine) > 0.7 ? Math.sign(cosine) : 0;
}

function fitPitch(options: Spec['options'], up: Movement): Spec['options'] {
  const agreement = pitchAgreement(up, options.mount);
  const mount = agreement === 0 ? mountDegOf(up) || undefined : options.mount;
  return { ...options, mount, invert: agreement < 0 ? 'pitch' : undefined };
}

/** Gives the argument that showed the turn to yaw, the one that showed the nod to pitch, and the third to roll. */
function reordered(order: string, { left, up }: Observation): string {
  const quaternion = isQuaternion(order);
  const letters = quaternion ? 'zyx' : 'ypr';
  // A quaternion about the right axis with the wrong sign is taken for the inverse: the scene's, not the head's.
  const inversion = quaternion && left.axis === 'yaw' ? Math.sign(left.deg) : 1;
  const nod = up ?? { axis: left.axis === 'pitch' ? 'yaw' : 'pitch', deg: inversion };
  const [turnAt, nodAt] = [AXES.indexOf(left.axis), AXES.indexOf(nod.axis)];
  const sources = [turnAt, nodAt, 3 - turnAt - nodAt];
  // Pitch runs against a quaternion's y.
  const senses = quaternion ? [1, -1, 1] : [1, 1, 1];
  const signs = [left.deg, nod.deg].map((deg, i) => Math.sign(deg) * senses[i] * senses[sources[i]]);
  const handedness = (nodAt - turnAt + 3) % 3 === 1 ? 1 : -1;
  signs.push(quaternion ? signs[0] * signs[1] * handedness * inversion : 1);
  const relabelled = slotsOf(order).map(({ letter, sign }) => {
    const to = sources.indexOf(letters.indexOf(letter));
    return (sign * (signs[to] ?? 1) < 0 ? '-' : '') + (letters[to] ?? letter);
  });
  return relabelled.join('');
}
