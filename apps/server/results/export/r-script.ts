import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Statistics } from '#stats';
import { packageRoot } from '../../package-root.js';

/** Anything but plain letters is escaped, so that no text can end the string or depend on R's locale. */
const rString = (text: string): string =>
  `"${text.replace(/[^\w .-]/gu, (letter) => `\\U{${letter.codePointAt(0)?.toString(16)}}`)}"`;

const rVector = (texts: string[]): string =>
  texts.length > 0 ? `c(${texts.map(rString).join(', ')})` : 'character()';

const rNumber = (value: number | null | undefined): string => String(value ?? 'numeric()');

/** analysis.R with the settings of an analysis in it. It writes its results into the folder `output`. A follow-up needs the `whole` analysis too. */
export function rScript(statistics: Statistics, output = 'r-results', whole = statistics): string {
  const { design, listeners, againstZero, againstReference, subset, equivalence, power } = statistics;
  const kept = Object.entries(subset ?? {});
  const settings = {
    within: rVector(design.within),
    between: rVector(design.between),
    left_out: rVector(listeners.leftOut.map(({ participant }) => participant)),
    against: rVector(againstZero ? ['zero'] : againstReference ? ['reference'] : []),
    // An escape in a name of `list()` would depend on the locale.
    kept_levels:
      kept.length > 0
        ? `setNames(list(${kept.map(([, levels]) => rVector(levels)).join(', ')}), ${rVector(kept.map(([factor]) => factor))})`
        : 'list()',
    bound: rNumber(equivalence?.bound),
    power: rNumber(power?.target),
    planned: rNumber(power?.plannedDifference),
    source_file: rString(whole.adaptive ? 'thresholds.csv' : 'ratings.csv'),
    chosen_scale: rVector(Number(whole.scales?.length) > 1 ? [design.value] : []),
    output: rString(output),
  };
  const script = readFileSync(join(packageRoot, 'apps/server/results/export/analysis.R'), 'utf8');
  return Object.entries(settings).reduce(
    (text, [name, value]) => text.replace(new RegExp(`^${name} <- .*`, 'm'), () => `${name} <- ${value}`),
    script,
  );
}
