export * from './operation.js';
export { findOperation, operations } from './catalogue/index.js';
export { runOperation } from './run-operation.js';
