import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Statistics } from '#stats';
import { packageRoot } from '../../package-root.js';

/** Anything but plain letters is escaped, so that no text can end the string or depend on R's locale. */
const rString = (text: string): string =>
  `"${text.replace(/[^\w .-]/gu, (letter) => `\\U{${letter.codePointAt(0)?.toString(16)}}`)}"`;

const rVector = (texts: string[]): string =>
  texts.length > 0 ? `c(${texts.map(rString).join(', ')})` : 'character()';

/** analysis.R with a study's settings in it. */
export function rScript({ design, listeners, againstZero, againstReference }: Statistics): string {
  const against = againstZero ? ['zero'] : againstReference ? ['reference'] : [];
  const settings = {
    within: design.within,
    between: design.between,
    left_out: listeners.leftOut.map(({ participant }) => participant),
    against,
  };
  const script = readFileSync(join(packageRoot, 'apps/server/results/export/analysis.R'), 'utf8');
  return Object.entries(settings).reduce(
    (text, [name, values]) =>
      text.replace(`\n${name} <- character()`, () => `\n${name} <- ${rVector(values)}`),
    script,
  );
}
