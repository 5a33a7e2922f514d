import { freeName, stemOf } from '../document/value.js';
import { inline } from '../document/writing.js';

/** What is compared: a synthetic tail with a measured one, sets with a reference set, or finished recordings. */
export type Subject = 'synthesis' | 'datasets' | 'recordings';

/** Files are library paths. Without datasets or signals, simulated ones stand in. */
export interface TemplateChoice {
  title: string;
  method: string;
  subject: Subject;
  /** Of `datasets` and `recordings`. */
  reference?: string;
  datasets: string[];
  signals: string[];
  /** The shortest of the datasets, which a mixing time must stay within. */
  lengthMs?: number;
}

interface Template {
  question: string;
  keys: string;
  withoutReference?: boolean;
}

/** By method. One without an entry still gets a study, with its default settings. */
export const TEMPLATES: Record<string, Template | undefined> = {
  mushra: { question: 'How good is each of several? For clear differences.', keys: 'repetitions: 1' },
  abchr: {
    question: 'How large is a small difference?',
    keys: 'abchr:\n  form: itu # or similarity\nrepetitions: 2',
  },
  abx: {
    question: 'Can a difference be heard at all?',
    keys: 'repetitions: 16 # 12 right answers of 16 are significant at 5 %',
  },
  paired: { question: 'Which of two is preferred?', keys: 'repetitions: 1', withoutReference: true },
  attributes: {
    question: 'In what way do they differ? Scales of your own.',
    keys: `attributes:
  scales: # put your own wording here
    - { name: reverberation, label: Reverberation, low: less, high: more }
    - { name: brightness, label: Tone colour, low: darker, high: brighter }`,
  },
  category: { question: 'How good is each, heard alone?', keys: 'repetitions: 1', withoutReference: true },
  adaptive: {
    question: 'Where does a difference become audible?',
    keys: 'adaptive:\n  along: $along # its levels go from the easiest to the hardest',
  },
};

const MIXING_TIMES_MS = [20, 80, 160];
const TRACKED_TIMES_MS = [5, 10, 15, 20, 30, 40, 60, 80, 120, 160, 240, 320];

function named(paths: string[]): [string, string][] {
  const names: string[] = [];
  for (const path of paths) names.push(freeName(stemOf(path), names));
  return names.map((name, i) => [name, paths[i]]);
}

function factor(name: string, paths: string[], standIns: Record<string, unknown>): string {
  const levels = paths.length > 0 ? named(paths) : Object.entries(standIns);
  return [`  ${name}:`, ...levels.map(([level, value]) => `    ${inline(level)}: ${inline(value)}`)].join(
    '\n',
  );
}

interface Stimuli {
  factors: string[];
  reference: string;
  condition: string;
  /** The factor that the conditions differ in. */
  along: string;
}

function stimuliOf(choice: TemplateChoice, withoutReference: boolean): Stimuli {
  const { subject, method, reference, datasets, signals, lengthMs = Infinity } = choice;
  // Where nothing is compared with it, the reference is one more level.
  const levels = (paths: string[]) => (withoutReference && reference ? [reference, ...paths] : paths);
  const signal = factor('signal', signals, { drums: { generate: 'drums' } });
  if (subject === 'recordings')
    return {
      factors: [factor('recording', levels(signals), {})],
      reference: ` ${inline(reference)}`,
      condition: ' $recording',
      along: 'recording',
    };
  if (subject === 'datasets')
    return {
      factors: [factor('dataset', levels(datasets), {}), signal],
      reference: `\n  signal: $signal\n  dataset: ${inline(reference)}`,
      condition: '\n  signal: $signal\n  dataset: $dataset',
      along: 'dataset',
    };
  const all = method === 'adaptive' ? TRACKED_TIMES_MS : MIXING_TIMES_MS;
  const fitting = all.filter((ms, i) => i === 0 || 2 * ms <= lengthMs);
  return {
    factors: [
      factor('room', datasets, { studio: { simulate: { room: 'studio', yawStepDeg: 10 } } }),
      signal,
      `  # Where the synthetic tail starts, in ms after the direct sound.\n  mixingTime: ${inline(fitting)}`,
    ],
    reference: '\n  signal: $signal\n  dataset: $room',
    condition:
      '\n  signal: $signal\n  dataset:\n    synthesize:\n      model: late\n      measured: $room\n      mixingTimeMs: $mixingTime',
    along: 'mixingTime',
  };
}

export function studyFrom(choice: TemplateChoice): string {
  const { keys = '', withoutReference = false } = TEMPLATES[choice.method] ?? {};
  const { factors, reference, condition, along } = stimuliOf(choice, withoutReference);
  const sections = [
    `title: ${inline(choice.title)}\nmethod: ${choice.method}\n${keys.replace('$along', along)}`.trimEnd(),
    `# Each combination of levels is a condition.\nfactors:\n${factors.join('\n')}`,
    ...(withoutReference ? [] : [`reference:${reference}`]),
    `condition:${condition}`,
  ];
  return `${sections.join('\n\n')}\n`;
}
