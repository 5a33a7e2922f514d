export { InputError, type Place } from './input-error.js';
export {
  type FileOptions,
  type InputDeclaration,
  type MaterialKind,
  materialKinds,
} from './material-kinds.js';
export { Random } from './random.js';
export { ALSO_QUOTED, spreadsheetCell, unguardedCell } from './spreadsheet-cell.js';
