// The decoders that need no Node API, for a browser.
export { decodeStoredSet } from './sets/stored-set.js';
export { decodeWav } from './wav/decode.js';
