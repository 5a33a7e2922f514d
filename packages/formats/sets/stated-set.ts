import type { EarPair } from '#dsp';
import type { Warn } from '../warn.js';
import type { CueFinding } from './cue-findings.js';

/** What the angles of a set mean. */
export interface SetOptions {
  /** Left out, a SOFA file says which, and WAV files hold head yaw. */
  angles?: 'head' | 'source';
  /** The angles grow to the right. */
  clockwise?: boolean;
  /** The angle, in the file's own numbers, at which the head faces the source. */
  frontDeg?: number;
  /** The first channel or receiver is the right ear. */
  swapEars?: boolean;
  /** Which source of a SOFA file that has several, counted from 1. */
  emitter?: number;
  /** A one-channel WAV is read as a set of kind `rir`, and not refused. */
  takesMono?: boolean;
  warn?: Warn;
  /** Takes what the interaural cues say about the angles, in place of a warning. */
  onCues?(finding: CueFinding): void;
}

export interface StatedResponse {
  /** Names it in messages. */
  label: string;
  angleDeg: number;
  pitchDeg: number;
  ears: EarPair;
}

/** A set as its files state it, before its angles are turned into yaw. */
export interface StatedSet {
  sampleRateHz: number;
  angles: 'head' | 'source';
  responses: StatedResponse[];
}
