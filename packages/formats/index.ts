export { hashOfFile } from './files/file-hash.js';
export { decodeStoredMaterial, encodeStoredMaterial } from './files/stored-material.js';
export { replaceFile, writeFileAtomically } from './files/writing.js';
export { inspect, type Inspection } from './inspect.js';
export { type Glimpse, peek } from './peek.js';
export { anglesInNames } from './sets/name-angles.js';
export { looksLikeCounting } from './sets/wav-folder.js';
export type { CueFinding } from './sets/cue-findings.js';
export { decodeRoom, encodeRoom, readRoom, writeRoom } from './rooms/room-file.js';
export { readHrirSet } from './sets/hrir-file.js';
export { readBrirSet, writeBrirSet } from './sets/set-file.js';
export { writeBrirSets } from './sets/sofa-sources.js';
export { MAX_WRITTEN_SAMPLES } from './sofa/write-sofa.js';
export { filesOfSet } from './sets/set-files.js';
export type { SetOptions } from './sets/stated-set.js';
export { decodeStoredSet, encodeStoredSet } from './sets/stored-set.js';
export { decodeText, readText, type TextOptions } from './text/decode-text.js';
export { encodeCsv } from './text/encode-csv.js';
export { type HeadSample, readHeadTrace } from './text/head-trace.js';
export { isNumberText, parseNumber } from './text/numbers.js';
export {
  columnIndex,
  hasColumn,
  isMissing,
  numberColumn,
  readTable,
  type Table,
  type TableOptions,
} from './text/table.js';
export { decodeWav } from './wav/decode.js';
export { encodeWav } from './wav/encode.js';
export { readSignal, writeSignal } from './wav/wav-file.js';
export { readArray } from './arrays/array-file.js';
export { writeArray } from './arrays/sofa-array.js';
export { withSignalSource, writeSignalBlocks } from './wav/wav-blocks.js';
