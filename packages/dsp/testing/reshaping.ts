/** The published settings. */
export const PUBLISHED = {
  method: 'p-norm',
  desiredNorm: 20,
  unwantedNorm: 10,
  crosstalkDb: 45.1,
  spectrum: 'none',
  alpha: 1,
  spectralNorm: 8,
  robust: 'none',
  distanceM: 0.02,
  beta: 3e-4,
  neighbours: 2,
  mismatchDb: 20,
  seed: 1,
  delayFrames: 3,
  regularisation: 0.01,
  evaluations: 300,
};
