export * from './operation.js';
export { findOperation, operations } from './catalogue/index.js';
export { parametersOf, runOperation } from './run-operation.js';
