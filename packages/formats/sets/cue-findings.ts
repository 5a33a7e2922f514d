import type { SetOptions } from './stated-set.js';
import type { CueCheck } from './turning-sense.js';

export interface CueFix {
  label: string;
  /** To be laid over the options with which the set was read. */
  options: Pick<SetOptions, 'clockwise' | 'swapEars' | 'frontDeg'>;
}

export interface CueFinding extends CueCheck {
  /** Whole sentences; null when nothing speaks against the angles. */
  problem: string | null;
  fixes: CueFix[];
}

/** Beyond the error of the fit, and of setting up a dummy head. */
const OFF_FRONT_DEG = 15;
/** A stereo pair of loudspeakers lies within this, and gets no warning from a command or a study. */
const FAR_OFF_FRONT_DEG = 45;

/** `sign` turns the file's own numbers into yaw. */
export function findingOf(check: CueCheck, options: SetOptions, sign: number): CueFinding {
  const offDeg = Math.abs(check.frontYawDeg ?? 0) > OFF_FRONT_DEG ? (check.frontYawDeg ?? 0) : 0;
  const frontDeg = Number(((options.frontDeg ?? 0) + sign * offDeg).toFixed(2));
  const front = offDeg === 0 ? {} : { frontDeg };
  const facing = `the head seems to face the source at the file's angle ${frontDeg}°`;
  if (check.mirrored) {
    const andFront = offDeg === 0 ? '' : `, with the front at ${frontDeg}°`;
    return {
      ...check,
      problem:
        'Turning left moves the sound to the left ear, so the angles seem mirrored or the ears swapped.' +
        (offDeg === 0 ? '' : ` Besides, ${facing}.`),
      fixes: [
        { label: `Reverse the angles${andFront}`, options: { clockwise: !options.clockwise, ...front } },
        { label: `Swap the ears${andFront}`, options: { swapEars: !options.swapEars, ...front } },
      ],
    };
  }
  if (offDeg === 0) return { ...check, problem: null, fixes: [] };
  return {
    ...check,
    problem: `The source is not in front: ${facing}.`,
    fixes: [{ label: `Put the front at ${frontDeg}°`, options: front }],
  };
}

export function cueWarning({ problem, mirrored, frontYawDeg }: CueFinding): string | null {
  if (mirrored) return `${problem} Check --clockwise, --angles, --swap-ears and --front.`;
  return Math.abs(frontYawDeg ?? 0) > FAR_OFF_FRONT_DEG
    ? `${problem} Unless that is meant, give --front.`
    : null;
}
