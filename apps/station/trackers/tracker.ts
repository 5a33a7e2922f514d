import type { Attitude } from './attitude.js';
import type { OscForm } from './osc-forms.js';
import type { Spec } from './spec.js';

export interface Tracker {
  readonly description: string;
  /** A sentence on what keeps poses from coming, as far as the tracker can tell. */
  readonly obstacle?: string;
  /** For OSC, the form of the latest message. */
  readonly form?: OscForm;
  /** Set where the sign of roll is anyone's guess, so that calibration must do without it. */
  readonly ignoresRoll?: boolean;
  close(): void;
}

/** One kind of head tracker. It reports in our signs, from wherever it has its zero. */
export type OpenTracker = (spec: Spec, onAttitude: (attitude: Attitude) => void) => Promise<Tracker>;
