import { setTimeout as sleep } from 'node:timers/promises';
import { wrapDeg } from '#dsp';
import { type Attitude, AXES, type Axis, DEG_PER_RAD, LEVEL, relativeTo } from '../attitude.js';
import { isQuaternion, type OscForm } from '../osc-forms.js';

export type Angles = Record<Axis, number>;
type Unit = 'deg' | 'rad';

const POLL_MS = 20;
const REACTION_MS = 4000;
const STILL_DEG = 6;
const LARGEST_RAD = 6.3;

const degPer = (unit: Unit = 'deg') => (unit === 'rad' ? DEG_PER_RAD : 1);
const eachAxis = (valueOf: (axis: Axis) => number): Angles => ({
  yaw: valueOf('yaw'),
  pitch: valueOf('pitch'),
  roll: valueOf('roll'),
});

/** Follows a tracker before any inversion, and waits for the head to come to rest somewhere. */
export class Watcher {
  latest = LEVEL;
  poses = 0;
  private angleForm: OscForm | undefined;
  private largestSent = 0;

  constructor(private readonly limitMs: number) {}

  note(attitude: Attitude, form: OscForm | undefined): void {
    this.latest = attitude;
    this.poses++;
    this.angleForm = form && !isQuaternion(form.order) ? form : undefined;
    const sent = Object.values(attitude).map((deg) => Math.abs(deg) / degPer(form?.unit));
    this.largestSent = Math.max(this.largestSent, ...sent);
  }

  /** Angles over OSC may be radians until one exceeds a full turn. Elsewhere the unit is not in doubt. */
  get unit(): Unit | undefined {
    return this.angleForm && (this.largestSent > LARGEST_RAD ? 'deg' : 'rad');
  }

  /** A resting head's sway in degrees looks like turns in radians, until its owner starts to move. */
  async awaitDegrees(): Promise<void> {
    const endMs = performance.now() + Math.min(this.limitMs, REACTION_MS);
    while (this.unit === 'rad' && performance.now() < endMs) await sleep(POLL_MS);
  }

  /** In degrees, if the sender's angles are in `unit`. */
  changeSince(front: Attitude, unit: Unit | undefined): Angles {
    if (!this.angleForm) {
      const turned = relativeTo(front, this.latest);
      return eachAxis((axis) => turned[`${axis}Deg`]);
    }
    // These may be in the wrong order, and then describe no rotation.
    const scale = degPer(unit) / degPer(this.angleForm.unit);
    return eachAxis((axis) => wrapDeg(scale * (this.latest[`${axis}Deg`] - front[`${axis}Deg`])));
  }

  /** The angles once `read` has given nearly the same ones for `holdMs`, or null when time is up. */
  async held(holdMs: number, read: () => Angles | null): Promise<Angles | null> {
    const endMs = performance.now() + holdMs + this.limitMs;
    let rest: { angles: Angles; sinceMs: number } | null = null;
    for (; performance.now() < endMs; await sleep(POLL_MS)) {
      const angles = read();
      if (!angles) rest = null;
      else if (!rest || !isNear(angles, rest.angles)) rest = { angles, sinceMs: performance.now() };
      if (rest && performance.now() - rest.sinceMs >= holdMs) return angles;
    }
    return null;
  }
}

const isNear = (a: Angles, b: Angles) =>
  AXES.every((axis) => Math.abs(wrapDeg(a[axis] - b[axis])) < STILL_DEG);
