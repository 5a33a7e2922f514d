import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';

/** Names that look alike. Windows ignores letter case, and macOS also how an accented letter is composed. */
const folded = (name: string): string => name.normalize('NFKC').trim().toLowerCase();

/** Why a path that worked on another system, or that looks right, leads nowhere here. */
export async function pathRemedy(path: string): Promise<string | undefined> {
  if (/\p{Cc}/u.test(path))
    return 'Write the path with "/": between double quotes, a backslash and a letter make a control character.';
  const near = await nearPath(path);
  if (near === undefined || near === path) return undefined;
  return near.normalize() === path.normalize()
    ? 'One of that name is there, but its accented letters are composed in another way, as after copying from macOS. Rename it by typing the name anew.'
    : `Did you mean "${near}"?`;
}

async function nearPath(path: string): Promise<string | undefined> {
  const { root } = parse(path);
  let found = root;
  for (const step of path.slice(root.length).split(/[\\/]/)) {
    const names = /^\.{0,2}$/.test(step) ? [step] : await readdir(found || '.').catch(() => []);
    const name = names.find((each) => each === step) ?? names.find((each) => folded(each) === folded(step));
    if (name === undefined) return undefined;
    found = join(found, name);
  }
  return found;
}
