import { posix } from 'node:path';
import { InputError } from '#base';

const isWithin = (inner: string, outer: string): boolean => `${inner}/`.startsWith(`${outer}/`);

/** Entries are laid out as files by their paths, also on disks that ignore letter case. */
function rivalOf(path: string, taken: string[]): string | undefined {
  const wanted = path.toLowerCase();
  return taken.find((each) => isWithin(wanted, each.toLowerCase()) || isWithin(each.toLowerCase(), wanted));
}

export function requireFree(path: string, taken: string[]): void {
  const rival = rivalOf(path, taken);
  if (rival !== undefined)
    throw new InputError(`The name ${path} clashes with ${rival} in the library.`, 'Choose another name.');
}

/** `path`, or the same with a number in the part that clashes. */
export function freePath(path: string, taken: string[]): string {
  const rival = rivalOf(path, taken);
  if (rival === undefined) return path;
  const parts = path.split('/');
  const at = Math.min(parts.length, rival.split('/').length) - 1;
  const { name, ext } = posix.parse(parts[at]);
  for (let number = 2; ; number++) {
    const numbered = parts.with(at, `${name}-${number}${ext}`).join('/');
    if (rivalOf(numbered, taken) === undefined) return numbered;
  }
}
