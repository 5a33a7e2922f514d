export * from './datasets/brir-set.js';
export * from './datasets/signal.js';
