import type { Direction } from './direction.js';

/** Microphones on a sphere, a channel each. */
export interface SphereLayout {
  type: 'sphere';
  sphere: 'rigid' | 'open' | 'cardioid';
  radiusM: number;
  directions: Direction[];
  /** Quadrature weights that sum to 1, where the file has them. */
  weights?: number[];
}

/** Channels in ACN order with N3D scaling; other conventions are converted when they are read. */
export interface AmbisonicLayout {
  type: 'ambisonic';
}

/** A room's response to one source, at a microphone array. */
export interface ArrayResponse {
  kind: 'array';
  simulated: boolean;
  sampleRateHz: number;
  layout: SphereLayout | AmbisonicLayout;
  channels: Float32Array[];
}
