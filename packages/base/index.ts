export { InputError, type Place } from './input-error.js';
export { Random } from './random.js';
