import { InputError } from '#base';
import { AXES, type Axis, LEVEL } from '../attitude.js';
import { openTracker } from '../kinds.js';
import { formatSpec, parseSpec, type Spec } from '../spec.js';
import type { Tracker } from '../tracker.js';
import { corrected, type Movement, type Observation, pitchAgreement } from './correction.js';
import { type Angles, Watcher } from './watcher.js';

export type AxisVerdict = 'right' | 'inverted' | 'other-axis' | 'not-seen';

export interface TrackerCheck {
  /** True if the SPEC can be used as it was given. Pitch may be `not-seen`: not every tracker has it. */
  ok: boolean;
  /** The SPEC to use, or null if none was found. */
  spec: string | null;
  rateHz: number;
  yaw: AxisVerdict;
  pitch: AxisVerdict;
  /** The unit that the angles seem to be in, if the SPEC takes them for the other. */
  otherUnit: 'deg' | 'rad' | null;
}

export interface TrackerCheckOptions {
  /** How long to wait for data, and for each movement. */
  waitS: number;
  /** Gets each instruction when it is due. */
  say(sentence: string): void;
}

const FRONT_HOLD_MS = 1000;
const HOLD_MS = 400;
const LEAST_TURN_DEG = 25;
const LEAST_NOD_DEG = 15;

/** Asks for a turn to the left and a look upwards, and compares what the tracker makes of them. */
export async function checkTracker(text: string, { waitS, say }: TrackerCheckOptions): Promise<TrackerCheck> {
  const spec = parseSpec(text);
  if (spec.kind === 'none')
    throw new InputError('There is nothing to check in "none".', 'Name a tracker, as in osc:9000.');
  const watcher = new Watcher(1000 * waitS);
  let tracker: Tracker | undefined = undefined;
  tracker = await openTracker(spec, (attitude) => watcher.note(attitude, tracker?.form));
  try {
    say(`${tracker.description} Waiting for data.`);
    if (!(await watcher.held(0, () => (watcher.poses > 0 ? watcher.changeSince(LEVEL, 'deg') : null))))
      throw new InputError(
        `No head data came in ${waitS} s.`,
        tracker.obstacle ?? 'Start the tracker or its software, and check the port.',
      );
    let seen = await guide(watcher, say);
    if (seen.left && seen.unit === 'rad') await watcher.awaitDegrees();
    if (seen.left && seen.unit !== watcher.unit) {
      say('That was too small a turn to tell. Once more:');
      seen = await guide(watcher, say);
    }
    const { left, rateHz } = seen;
    if (!left) return { ok: false, spec: null, rateHz, yaw: 'not-seen', pitch: 'not-seen', otherUnit: null };
    return { ...judge(spec, { ...seen, left, form: tracker.form }), rateHz };
  } finally {
    tracker.close();
  }
}

async function guide(watcher: Watcher, say: TrackerCheckOptions['say']) {
  say('Face the front and hold still.');
  const [posesBefore, startMs, first] = [watcher.poses, performance.now(), watcher.latest];
  if (!(await watcher.held(FRONT_HOLD_MS, () => watcher.changeSince(first, 'deg'))))
    throw new InputError(
      'The head did not come to rest.',
      'Hold still. If you did, check the tracker and its SPEC.',
    );
  const rateHz = Math.round((1000 * (watcher.poses - posesBefore)) / (performance.now() - startMs));
  const front = watcher.latest;
  const change = () => watcher.changeSince(front, watcher.unit);

  say(`${rateHz} poses a second. Turn your head to the left, by 45 degrees or more, and hold it there.`);
  const turned = await watcher.held(HOLD_MS, () => reaching(change(), AXES, LEAST_TURN_DEG));
  const { unit } = watcher;
  if (!turned) return { rateHz, unit, left: null, up: null };
  const left = largest(turned, AXES);

  say('Face the front again, then look up and hold it there.');
  // What moved along with the turn is no nod.
  const nodAxes = (now: Angles) =>
    AXES.filter((axis) => axis !== left.axis && Math.abs(now[axis] - turned[axis]) >= LEAST_NOD_DEG / 2);
  const nodded = await watcher.held(HOLD_MS, () =>
    watcher.unit === unit ? reaching(change(), nodAxes(change()), LEAST_NOD_DEG) : turned,
  );
  return {
    rateHz,
    unit,
    left,
    up:
      nodded &&
      largest(
        nodded,
        AXES.filter((axis) => axis !== left.axis),
      ),
  };
}

const reaching = (angles: Angles, axes: readonly Axis[], leastDeg: number) =>
  axes.some((axis) => Math.abs(angles[axis]) >= leastDeg) ? angles : null;

function largest(angles: Angles, axes: readonly Axis[]): Movement {
  const axis = axes.reduce((a, b) => (Math.abs(angles[b]) > Math.abs(angles[a]) ? b : a));
  return { axis, deg: angles[axis] };
}

function judge(spec: Spec, seen: Observation): Omit<TrackerCheck, 'rateHz'> {
  const { left, up, form, unit } = seen;
  const verdict = (axis: Axis, agreement: number): AxisVerdict => {
    if (agreement === 0) return 'other-axis';
    return agreement < 0 === (spec.options.invert ?? '').includes(axis) ? 'right' : 'inverted';
  };
  const yaw = verdict('yaw', left.axis === 'yaw' ? left.deg : 0);
  const pitch = up ? verdict('pitch', pitchAgreement(up, spec.options.mount)) : 'not-seen';
  const otherUnit = unit && unit !== (form?.unit ?? 'deg') ? unit : null;
  const ok = yaw === 'right' && (pitch === 'right' || !up) && !otherUnit;
  const usable = ok ? spec : corrected(spec, seen);
  return { ok, spec: usable && formatSpec(usable), yaw, pitch, otherUnit };
}
