import { type Orientation, wrapDeg } from '#dsp';
import type { StationStatus } from '#study/protocol';
import { LEVEL, relativeTo } from './attitude.js';
import { openTracker } from './kinds.js';
import { Liveness, SILENCE_MS } from './liveness.js';
import { parseSpec, type Spec } from './spec.js';
import type { Tracker } from './tracker.js';

/** A script or a slider may send over UDP now and then. Serial trackers always stream. */
function timeoutMsOf({ kind, options }: Spec): number | undefined {
  if (kind === 'none' || kind === 'simulated') return 0;
  return options.timeout ?? (kind === 'osc' || kind === 'opentrack' ? undefined : SILENCE_MS);
}

/** The listener's head as a tracker sees it, relative to the calibrated front. */
export class Head {
  private tracker: Tracker | undefined;
  private spec: Spec = { kind: 'none', options: {} };
  private raw = LEVEL;
  private front = LEVEL;
  private liveness = new Liveness(0);

  constructor(private readonly onPose: (pose: Orientation) => void) {}

  /** `spec` is a kind of tracker, its argument after a colon, and options after commas. */
  async track(spec: string): Promise<void> {
    this.spec = parseSpec(spec);
    this.liveness = new Liveness(timeoutMsOf(this.spec));
    this.tracker = await openTracker(this.spec, (attitude) => {
      this.raw = this.tracker?.ignoresRoll ? { ...attitude, rollDeg: 0 } : attitude;
      this.liveness.notePose();
      this.onPose(this.pose);
    });
  }

  get pose(): Orientation {
    const { invert = '', mount } = this.spec.options;
    const { yawDeg, pitchDeg } = relativeTo(this.front, this.raw, mount);
    return {
      yawDeg: invert.includes('yaw') ? wrapDeg(-yawDeg) : yawDeg,
      pitchDeg: invert.includes('pitch') ? 0 - pitchDeg : pitchDeg,
    };
  }

  get status(): StationStatus['tracker'] {
    const { receiving, lost } = this.liveness;
    const sentences = [this.tracker?.description, lost && this.tracker?.obstacle];
    const description = sentences.filter(Boolean).join(' ').slice(0, 1000);
    return { kind: this.spec.kind, description, receiving, lost };
  }

  calibrate(): void {
    this.front = this.raw;
    this.onPose(this.pose);
  }

  close(): void {
    this.tracker?.close();
    this.tracker = undefined;
  }
}
