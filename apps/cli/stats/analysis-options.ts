import { InputError } from '#base';
import type { AnalysisOptions, Override, RatingTable } from '#stats';
import { folded } from './layout.js';
import { meant, selectionOf } from './naming.js';
import type { Ratings } from './read-ratings.js';
import type { Assignment, Values } from './values.js';

/** The flags, with their names as the table spells them. */
export function analysisOptions(
  { table, origin, averageOver, notes }: Ratings,
  values: Values,
): AnalysisOptions {
  const { rows, within, between = [] } = table;
  const distinct = (of: (row: (typeof rows)[number]) => string): string[] =>
    [...rows.reduce((all, row) => all.add(of(row)), new Set<string>())].filter(Boolean).sort();
  const levelsOf = (factor: string): string[] =>
    distinct((row) => (row.role === 'condition' ? row.levels[factor] : ''));
  const isStandard = origin === 'webmushra' && table.kind === 'mushra';
  const stimuli = within.length > 0 && (isStandard || values.reference) ? levelsOf(within[0]) : [];
  const control = (name: string | undefined, standard: string): string | undefined =>
    name === undefined
      ? stimuli.find((each) => isStandard && folded(each) === standard)
      : meant(name, stimuli);
  const referenceLevel = control(values.reference, 'reference');
  checkFlags(table, values, referenceLevel !== undefined || rows.some((row) => row.role === 'reference'));

  const decisions = (flags: Assignment[], decision: Override['decision']): Override[] =>
    flags.map(({ key, text }) => ({
      participant: meant(
        key,
        distinct((row) => row.participant),
      ),
      decision,
      reason: text,
    }));
  return {
    referenceLevel,
    midAnchor: control(values.midAnchor, 'anchor70'),
    exclude: values.exclude,
    screenAbchr: values.screen,
    audibleControls:
      values.audible.length > 0 ? [selectionOf('--audible', values.audible, within, levelsOf)] : [],
    overrides: [...decisions(values.keep, 'include'), ...decisions(values.drop, 'exclude')],
    subset: selectionOf('--subset', values.subset, [...within, ...between], levelsOf),
    averageOver,
    equivalenceBound: values.equivalence,
    targetPower: values.power,
    plannedDifference: values.difference,
    resamples: values.resamples,
    notes:
      isStandard && !referenceLevel && rows.length > 0
        ? [...notes, 'No stimulus is called "reference". Name the hidden one with --reference.']
        : notes,
  };
}

function checkFlags({ kind }: RatingTable, values: Values, hasReference: boolean): void {
  const forGrades = 'Add --kind abchr, or for MUSHRA use --reference.';
  const clashes: [applies: boolean, problem: string, remedy: string][] = [
    [
      kind !== 'mushra' && !!values.reference,
      `--reference is for MUSHRA, not for --kind ${kind}.`,
      'Leave one of them out.',
    ],
    [
      !!values.midAnchor && !hasReference,
      '--mid-anchor needs a hidden reference to screen by.',
      'Name it with --reference.',
    ],
    [values.screen && kind !== 'abchr', '--screen is for difference grades.', forGrades],
    [values.audible.length > 0 && kind !== 'abchr', '--audible is for difference grades.', forGrades],
    [
      values.audible.length > 0 && values.screen,
      '--screen takes every condition for audible, and --audible only some.',
      'Leave one of them out.',
    ],
    [
      values.drop.length > 0 && !values.exclude,
      '--no-exclude analyses everyone, and --drop does not.',
      'Leave one of them out, or use --keep.',
    ],
    [
      !!values.difference && !values.power,
      '--difference is what --power plans for.',
      'Add --power 0.8, say.',
    ],
  ];
  const clash = clashes.find(([applies]) => applies);
  if (clash) throw new InputError(clash[1], clash[2]);
}
