export * from './ack.js';
export * from './analysis.js';
export * from './console.js';
export * from './participants.js';
export * from './station.js';
export * from './tablet.js';
export * from './take.js';
