import type { Orientation } from '#dsp';

export interface Tracker {
  description: string;
  close(): void;
}

/**
 * One kind of head tracker. `argument` is what follows the colon in its SPEC. Poses are in degrees, yaw positive
 * to the left and pitch upwards, from wherever the tracker has its zero.
 */
export type OpenTracker = (
  argument: string | undefined,
  onPose: (pose: Orientation) => void,
) => Promise<Tracker>;
