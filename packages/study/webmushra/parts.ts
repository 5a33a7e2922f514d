import { type Notices, someOf } from './notices.js';
import type { Section } from './section.js';
import type { TrialPage } from './trial-pages.js';
import { Names, Traced, type Value } from './tree.js';

/** webMUSHRA has no mark for training, so it is guessed from a page's id and name. */
const TRAINING =
  /(?<![a-z])(train(ing)?s?|practi[cs]e|familiari[sz]ation|warm.?up|übungs?|uebungs?)(?![a-z])/i;

interface Part extends Omit<TrialPage, 'trial'> {
  line: number;
  isTraining: boolean;
  trials: Map<string, Value>;
  /** Its trials in the sequence, whose names depend on how many parts there will be. */
  places: Traced[];
}

/** Pages with the same method and settings are the items of one part, and so of one analysis. */
export class Parts {
  private readonly parts = new Map<string, Part>();

  constructor(
    private readonly names: Names,
    private readonly notices: Notices,
  ) {}

  get count(): number {
    return this.parts.size;
  }

  /** Returns the page's entry in the sequence. */
  add(page: Section, { trial, ...kind }: TrialPage): Traced {
    const id = page.page ?? '';
    const item = this.names.take(id);
    if (item !== id && page.get('id'))
      this.notices.add(`A further page with the id "${id}" is the item "${item}".`);
    const words = `${id} ${page.plainText('name')}`.replace(/([a-z])([A-Z])/g, '$1 $2');
    const isTraining = TRAINING.test(words);
    const key = JSON.stringify([kind, isTraining, kind.alone && item]);
    const part: Part = this.parts.get(key) ?? {
      ...kind,
      line: page.line,
      isTraining,
      trials: new Map(),
      places: [],
    };
    this.parts.set(key, part);
    part.trials.set(item, new Traced(trial, page.line));
    const place = new Traced(item, page.line);
    part.places.push(place);
    return place;
  }

  /** The study's keys: those of its only part, or `parts`, whose names differ from those of `pages`. */
  keys(pages: string[]): Record<string, Value> {
    const parts = [...this.parts.values()];
    if (parts.length === 1) return keysOf(parts[0]);
    const names = new Names(pages);
    const listed: string[] = [];
    const named = parts.map((part): [string, Value] => {
      const name = names.take(part.isTraining ? 'training' : part.method);
      listed.push(`${name} (${someOf([...part.trials.keys()])})`);
      for (const place of part.places) place.value = `${name}.${String(place.value)}`;
      return [name, new Traced(keysOf(part), part.line)];
    });
    this.notices.add(
      `Pages that differ in method or settings, or are called training, are analysed apart. The parts are: ${listed.join('; ')}.`,
    );
    return { parts: new Map(named) };
  }
}

const keysOf = ({ method, settings, design, trials, line }: Part): Record<string, Value> => ({
  method,
  [method]: new Traced(settings, line),
  training: { trials: 0 },
  ...design,
  trials,
});
