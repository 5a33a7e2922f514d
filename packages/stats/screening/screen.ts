import { InputError } from '#base';
import type { Design } from '../design/selection.js';
import type { AnalysisOptions } from '../options.js';
import type { LeftOut, Override, Statistics } from '../statistics.js';
import { listed } from '../wording.js';
import { screenAbchr } from './abchr.js';
import { screenMushra } from './mushra.js';

export interface Screened extends Pick<
  Statistics,
  'mushraScreening' | 'abchrScreening' | 'overrides' | 'notes'
> {
  /** Whom rules and overrides would leave out, */
  failing: LeftOut[];
  /** and whom they do. */
  leftOut: LeftOut[];
}

/** A t-test on fewer grades fails many who do hear the difference. */
const FEW_GRADES = 5;

const excluded = (participant: string, reason: string): LeftOut => ({
  participant,
  cause: 'screening',
  reason,
});

export function screen(
  { kind, cells, controls }: Design,
  everyone: string[],
  options: AnalysisOptions,
): Screened {
  const { exclude = true, audibleControls = [], overrides = [] } = options;
  checkOverrides(overrides, everyone);
  const mushra = controls && screenMushra(cells, everyone, controls);
  const abchr = kind === 'abchr' ? screenAbchr(cells, everyone, audibleControls) : null;
  const deciding = abchr?.audibleControls ?? (options.screenAbchr ? abchr : null);
  const grades = abchr?.audibleControls ? 'the audible controls difference grades' : 'difference grades';
  const byRule = [
    ...(mushra?.listeners ?? []).flatMap(({ participant, reason }) =>
      reason ? excluded(participant, reason) : [],
    ),
    ...(deciding?.wouldExclude ?? []).map((each) =>
      excluded(each, `gave ${grades} that are not significantly below 0`),
    ),
  ];
  const { applied, ...outcome } = decide(byRule, overrides, everyone, exclude);
  const notes = [...outcome.notes];
  const tested = (deciding ?? abchr)?.listeners ?? [];
  const untested = tested.filter((each) => each.p === null).map((each) => each.participant);
  if (untested.length > 0) {
    notes.push(`There is no screening test for ${listed(untested, 20)}: it needs two grades that differ.`);
  }
  if (deciding?.listeners.some(({ n, p }) => p !== null && n < FEW_GRADES)) {
    notes.push(
      `The screening rests on fewer than ${FEW_GRADES} grades a listener, and may fail some who do hear the difference.`,
    );
  }
  return {
    ...outcome,
    mushraScreening: mushra && { ...mushra, applied },
    abchrScreening: abchr && {
      ...abchr,
      excluded: deciding?.wouldExclude ?? [],
      applied: applied && deciding !== null,
    },
    overrides: exclude ? overrides : [],
    notes,
  };
}

function checkOverrides(overrides: Override[], everyone: string[]): void {
  overrides.forEach(({ participant }, i) => {
    if (!everyone.includes(participant)) {
      throw new InputError(
        `There is no listener "${participant}" to override.`,
        `Choose from ${listed(everyone, 20)}.`,
      );
    }
    if (overrides.findIndex((each) => each.participant === participant) < i) {
      throw new InputError(`Listener "${participant}" has two overrides.`, 'Keep one.');
    }
  });
}

/** The experimenter's exclusions always hold. The rule's hold if they leave two listeners. */
function decide(byRule: LeftOut[], overrides: Override[], everyone: string[], exclude: boolean) {
  const overridden = new Set(overrides.map((each) => each.participant));
  const standing = byRule.filter((each) => !overridden.has(each.participant));
  const byHand = overrides
    .filter((each) => each.decision === 'exclude')
    .map((each) => excluded(each.participant, 'was excluded by the experimenter'));
  const failing = [...standing, ...byHand];
  const applied = exclude && (standing.length === 0 || everyone.length - failing.length >= 2);
  const notes = exclude ? overrides.map((each) => overrideNote(each, byRule)) : [];
  const spared = exclude ? standing : failing;
  if (!applied && spared.length > 0) {
    const why = exclude ? 'that would leave fewer than two listeners' : 'exclusion was turned off';
    const names = spared.map((each) => each.participant);
    notes.push(`Screening would exclude ${listed(names, 20)}, but ${why}, so it excludes nobody.`);
  }
  return { applied, failing, leftOut: applied ? failing : exclude ? byHand : [], notes };
}

function overrideNote({ participant, decision, reason }: Override, byRule: LeftOut[]): string {
  const failure = byRule.find((each) => each.participant === participant)?.reason;
  const what =
    decision === 'include' ? `exempted ${participant} from the screening` : `excluded ${participant}`;
  const rule = failure ? ` This listener ${failure}.` : '';
  return `The experimenter has ${what}${reason ? `, for the reason "${reason}"` : ''}.${rule}`;
}
