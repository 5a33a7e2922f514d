import { unzipSync, zipSync } from 'fflate';
import { InputError } from '#base';

const MAX_UNPACKED_MIB = 256;
const MAX_CELLS = 30_000_000;
/** Excel's own. */
const [MAX_ROWS, MAX_COLUMNS] = [2 ** 20, 2 ** 14];

const tooLarge = (how: string): InputError =>
  new InputError(`The workbook is too large: ${how}.`, 'Save only the table, as "CSV UTF-8".');

/** A workbook's XML, packed anew without compression, once it is known that reading it takes bounded memory. */
export function boundedWorkbook(bytes: Uint8Array): Buffer {
  let unpacked = 0;
  // fflate unpacks nothing past the size that an entry states, and refuses one that its packed bytes cannot hold.
  const files = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/\.(xml|rels)$/i.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked > MAX_UNPACKED_MIB * 2 ** 20) throw tooLarge(`it unpacks to over ${MAX_UNPACKED_MIB} MiB`);
      return true;
    },
  });
  const cells = Object.values(files).reduce((sum, xml) => sum + cellsSpanned(xml), 0);
  if (cells > MAX_CELLS) throw tooLarge(`its sheets span ${cells} cells, and ${MAX_CELLS} are read`);
  return Buffer.from(zipSync(files, { level: 0 }));
}

/** The reader fills the whole rectangle from A1 to the furthest cells that hold something. */
function cellsSpanned(xml: Uint8Array): number {
  let [rows, columns] = [0, 0];
  const places = /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r=["']([A-Z]*)(\d+)["'][^<>]*>/g;
  for (const [tag, letters, digits] of new TextDecoder().decode(xml).matchAll(places)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    if (Number(digits) > MAX_ROWS || column > MAX_COLUMNS)
      throw tooLarge('a cell lies beyond what Excel has');
    if (column > 0 && !tag.endsWith('/>'))
      [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  return rows * columns;
}
