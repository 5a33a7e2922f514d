import { join } from 'node:path';
import { hashOfFile } from '#formats';
import { handlerOf } from '#operations/files';
import type { Figures } from '#stats';
import type { EntryPage } from '#study';
import type { Entry, LooseFile } from '../entry.js';

export interface WrittenPages {
  pages: Entry['pages'];
  loose: LooseFile[];
}

export async function writePages(
  folder: string,
  { overview, report }: { overview?: Figures; report?: Figures },
): Promise<WrittenPages> {
  const wanted: [EntryPage, Figures | undefined, string][] = [
    ['overview', overview, 'html'],
    ['report', report, 'html'],
    ['values', report, 'json'],
  ];
  const written: WrittenPages = { pages: {}, loose: [] };
  for (const [page, figures, extension] of wanted) {
    if (!figures) continue;
    const location = join(folder, `${page}.${extension}`);
    await handlerOf('figures').write?.(location, figures, () => {});
    const sha256 = await hashOfFile(location);
    written.pages[page] = sha256;
    written.loose.push({ sha256, location });
  }
  return written;
}
