import { InputError } from '#base';
import { columnIndex, hasColumn, numberColumn, type Table } from '#formats';
import { counted, listed } from '#stats';
import { countComplete, folded, type Layout, levelsBy, withColumn } from './layout.js';
import type { Values } from './values.js';

const PAGE = 'trial_id';
const SESSION = 'session_uuid';
const DIFFERENCE = 'difference_grade';

/** mushra.csv, bs1116.csv, and the Likert pages' lms.csv and lss.csv. */
const FILES = [
  { kind: 'mushra', stimulus: 'rating_stimulus', value: 'rating_score' },
  { kind: 'abchr', stimulus: 'rating_non_reference', value: DIFFERENCE },
  { kind: 'other', stimulus: 'stimuli', value: 'stimuli_rating' },
] as const;

/** Null for any other table. */
export function webMushraLayout(given: Table, values: Values): Layout | null {
  if (!hasColumn(given, PAGE)) return null;
  const file = FILES.find(({ stimulus }) => hasColumn(given, stimulus));
  if (!file) {
    if (values.value || !hasColumn(given, 'choice_answer')) return null;
    throw new InputError(
      'These paired comparisons of webMUSHRA hold choices, not ratings.',
      'Give its mushra.csv, bs1116.csv, lms.csv or lss.csv.',
    );
  }
  let source = file.value === DIFFERENCE ? withDifferenceGrades(given) : given;
  const notes: string[] = [];
  const subject = values.subject ?? SESSION;
  if (!values.subject && !hasColumn(source, SESSION)) {
    const listeners = numberListeners(source, file.stimulus);
    source = withColumn(source, SESSION, listeners);
    notes.push(
      `The file names no listeners. Its order of rows and its questionnaire show ${counted(new Set(listeners).size, 'session')}, ` +
        'numbered from the top. If that is wrong, name their column with --subject.',
    );
  }
  const { between, averageOver } = values;
  const within = values.within ?? [file.stimulus, PAGE].filter((name) => !averageOver.includes(name));
  return {
    origin: 'webmushra',
    source,
    subject,
    value: values.value ?? file.value,
    within,
    between,
    averageOver,
    kind: file.kind,
    notes,
  };
}

/** Once the ignored rows are gone: pages that not all stimuli or listeners share are no factor. */
export function settlePages(layout: Layout, values: Values): Layout {
  const { source, subject, within, averageOver } = layout;
  const notes = [...layout.notes, ...trainingNotes(source)];
  if (values.within || !within.includes(PAGE)) return { ...layout, notes };
  const [stimuli, pages] = [levelsBy(source, PAGE, within[0]), levelsBy(source, subject, PAGE)];
  const isCrossed = countComplete(stimuli) === stimuli.length;
  if (isCrossed && 2 * countComplete(pages) >= pages.length) return { ...layout, notes };
  notes.push(
    `${isCrossed ? 'The listeners rated different pages' : 'The pages hold different stimuli'}, so ${PAGE} is no factor.`,
  );
  return { ...layout, within: [within[0]], averageOver: [...averageOver, PAGE], notes };
}

/** webMUSHRA does not mark training, so this can only ask. */
function trainingNotes(source: Table): string[] {
  const at = columnIndex(source, PAGE);
  const pages = [...new Set(source.rows.map(({ cells }) => cells[at]))];
  const suspects = pages.filter((page) => /train|practi[cs]e|familiar|warm.?up|übung|^trial$/i.test(page));
  if (suspects.length === 0 || suspects.length === pages.length) return [];
  const names = listed(
    suspects.map((page) => `"${page}"`),
    5,
  );
  return [
    `Analysed and screened like the other pages: ${names}. If that was training, add --ignore "${PAGE}=${suspects.join(',')}".`,
  ];
}

function withDifferenceGrades(source: Table): Table {
  const [hidden, object] = ['rating_reference_score', 'rating_non_reference_score'].map((name) =>
    numberColumn(source, name),
  );
  const grades = object.map((grade, i) =>
    grade === null || hidden[i] === null ? '' : (grade - hidden[i]).toFixed(10),
  );
  return withColumn(source, DIFFERENCE, grades);
}

/** Each session is appended whole, so it is a run of rows with the same answers to the questionnaire. */
function numberListeners(source: Table, stimulus: string): string[] {
  const [pageAt, stimulusAt] = [PAGE, stimulus].map((name) => columnIndex(source, name));
  const runs: string[][] = [];
  let last: string | undefined;
  for (const { cells } of source.rows) {
    const answers = folded(cells.slice(0, pageAt).join('\n'));
    if (answers !== last) runs.push([]);
    last = answers;
    runs[runs.length - 1].push(folded(`${cells[pageAt]}\n${cells[stimulusAt]}`));
  }
  // Where three or more runs all repeat their pages, the test did so: they are not twins throughout.
  const periods = runs.map((run) => run.length / sessionsIn(run));
  const shortest = runs.reduce((least, run) => Math.min(least, run.length), Infinity);
  const isRegular = runs.length > 2 && runs.every((run) => run.length % shortest === 0);
  let count = 0;
  const numbers = runs.flatMap((run, r) => {
    const length = isRegular ? Math.max(shortest, periods[r]) : periods[r];
    return run.map((_, i) => (i % length === 0 ? ++count : count));
  });
  return numbers.map((number) => `S${String(number).padStart(Math.max(2, String(count).length), '0')}`);
}

/** The most equal parts that all hold the same pages and stimuli. */
function sessionsIn(run: string[]): number {
  const contents = (start: number, length: number): string =>
    run
      .slice(start, start + length)
      .sort()
      .join('\t');
  for (let length = new Set(run).size; length < run.length; length++) {
    if (run.length % length > 0) continue;
    const first = contents(0, length);
    if (run.every((_, i) => i % length > 0 || contents(i, length) === first)) return run.length / length;
  }
  return 1;
}
