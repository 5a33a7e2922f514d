import { wrapDeg } from '#dsp';
import { type Attitude, attitudeOf, yawBetween } from './attitude.js';

export interface HeadState {
  yawDeg: number;
  kind: 'drag' | 'sensors';
  /** True while the sensors are chosen and send nothing. */
  lost: boolean;
  sensors: 'absent' | 'present' | 'refused';
}

const SILENCE_MS = 1000;

/** On iOS the sensors send nothing until a tap has asked for them. */
const permissionGate = (): { requestPermission?(): Promise<string> } =>
  (globalThis.DeviceOrientationEvent as object | undefined) ?? {};

/** The listener's yaw, from dragging or from the device's orientation sensors. */
export class Head {
  state: HeadState;
  private attitude: Attitude | null = null;
  private front: Attitude | null = null;
  private silence: number | undefined;

  constructor(
    private readonly onChange: () => void,
    closing: AbortSignal,
  ) {
    const mayAsk = navigator.maxTouchPoints > 0 && permissionGate().requestPermission !== undefined;
    this.state = { yawDeg: 0, kind: 'drag', lost: false, sensors: mayAsk ? 'present' : 'absent' };
    addEventListener('deviceorientation', (event) => this.onOrientation(event), { signal: closing });
    // A device at rest may send no orientation, but its motion events go on.
    addEventListener('devicemotion', () => this.front && this.noteLife(), { signal: closing });
    closing.addEventListener('abort', () => clearTimeout(this.silence));
  }

  turnTo(yawDeg: number): void {
    if (this.state.kind === 'drag') this.change({ yawDeg: wrapDeg(yawDeg) });
  }

  calibrate(): void {
    if (this.state.kind === 'sensors') this.front = this.attitude;
    this.change({ yawDeg: 0 });
  }

  /** To be called from a tap. The present direction becomes the front. */
  async followSensors(): Promise<void> {
    const answer = await permissionGate()
      .requestPermission?.()
      .catch(() => 'denied');
    if (answer === 'denied') return this.change({ sensors: 'refused' });
    this.front = this.attitude;
    this.change({ kind: 'sensors', sensors: 'present', yawDeg: 0, lost: this.front === null });
    if (this.front) this.noteLife();
  }

  followDrag(): void {
    clearTimeout(this.silence);
    this.front = null;
    this.change({ kind: 'drag', yawDeg: 0, lost: false });
  }

  private onOrientation({ alpha, beta, gamma }: DeviceOrientationEvent): void {
    if (alpha === null || beta === null || gamma === null) return;
    this.attitude = attitudeOf(alpha, beta, gamma);
    if (this.state.sensors !== 'present') this.change({ sensors: 'present' });
    if (this.state.kind !== 'sensors') return;
    this.front ??= this.attitude;
    this.change({ yawDeg: yawBetween(this.front, this.attitude) });
    this.noteLife();
  }

  private noteLife(): void {
    clearTimeout(this.silence);
    this.silence = window.setTimeout(() => this.change({ lost: true }), SILENCE_MS);
    if (this.state.lost) this.change({ lost: false });
  }

  private change(part: Partial<HeadState>): void {
    this.state = { ...this.state, ...part };
    this.onChange();
  }
}
