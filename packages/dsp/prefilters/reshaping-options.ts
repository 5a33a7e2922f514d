export const RESHAPING_METHODS = [
  'p-norm',
  'least-squares',
  'error-aware',
  'minimax',
  'shortening',
  'fixed-peak',
  'max-norm',
] as const;
export const SPECTRAL_TERMS = ['keep', 'none', 'flat', 'auditory', 'peaks', 'filter-peaks'] as const;

/** Responses of one length, by position, ear and loudspeaker. The first position sets the windows. */
export interface MeasuredPaths {
  rateHz: number;
  positions: Float64Array[][][];
  /** For each ear, whether the signal is meant for it. What reaches the others is crosstalk. */
  wanted: boolean[];
  /** The loudspeaker that plays alone at the start, and so sets the flatness to keep. By default all play. */
  leading?: number;
}

export interface ReshapingOptions {
  taps: number;
  method: (typeof RESHAPING_METHODS)[number];
  windows?: 'masking' | 'shortening';
  desiredNorm: number;
  unwantedNorm: number;
  /** The masking limit is not followed below this. */
  floorDb?: number;
  /** The attenuation that is asked of crosstalk. */
  crosstalkDb: number;
  spectrum: (typeof SPECTRAL_TERMS)[number];
  alpha: number;
  spectralNorm: number;
  bandHz?: number[];
  curve?: { hz: number[]; levelsDb: number[] };
  robust: 'none' | 'stochastic' | 'neighbours';
  distanceM: number;
  beta: number;
  neighbours: number;
  mismatchDb: number;
  decayTimeS?: number;
  seed: number;
  /** Of the methods with a target: its delay after the arrival, and a share of a response's energy. */
  delayFrames: number;
  regularisation: number;
  whiteningTaps?: number;
  evaluations: number;
  progress?(share: number): void;
}
