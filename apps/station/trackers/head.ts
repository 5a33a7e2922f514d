import { InputError } from '#base';
import { type Orientation, wrapDeg } from '#dsp';
import type { StationStatus } from '#study/protocol';
import { Liveness } from './liveness.js';
import { openOsc } from './osc.js';
import { openSimulated } from './simulated.js';
import type { OpenTracker, Tracker } from './tracker.js';

const openNone: OpenTracker = async () => ({ description: 'No head tracker.', close() {} });

const trackerKinds = new Map([
  ['none', openNone],
  ['simulated', openSimulated],
  ['osc', openOsc],
]);

/** The listener's head as a tracker sees it, relative to the calibrated front. */
export class Head {
  private tracker: Tracker | undefined;
  private kind = 'none';
  private raw: Orientation = { yawDeg: 0, pitchDeg: 0 };
  private front = this.raw;
  private liveness = new Liveness(0);

  constructor(private readonly onPose: (pose: Orientation) => void) {}

  /** `spec` is a kind of tracker and, after a colon, its argument. */
  async track(spec: string): Promise<void> {
    const [kind, ...rest] = spec.split(':');
    const open = trackerKinds.get(kind);
    if (!open)
      throw new InputError(
        `There is no tracker "${kind}".`,
        `Choose one of ${[...trackerKinds.keys()].join(', ')}.`,
      );
    this.liveness = new Liveness(kind === 'none' || kind === 'simulated' ? 0 : undefined);
    this.tracker = await open(rest.length > 0 ? rest.join(':') : undefined, (pose) => {
      this.raw = pose;
      this.liveness.notePose();
      this.onPose(this.pose);
    });
    this.kind = kind;
  }

  get pose(): Orientation {
    return {
      yawDeg: wrapDeg(this.raw.yawDeg - this.front.yawDeg),
      pitchDeg: this.raw.pitchDeg - this.front.pitchDeg,
    };
  }

  get status(): StationStatus['tracker'] {
    const { receiving, lost } = this.liveness;
    return { kind: this.kind, description: this.tracker?.description ?? '', receiving, lost };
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
