import { fault, type Located } from '../file/located.js';
import type { Language } from '../languages/index.js';
import { readLikertMulti, readLikertSingle } from './likert-pages.js';
import type { Notices } from './notices.js';
import { Parts } from './parts.js';
import { isNothing, Section } from './section.js';
import { TextPages } from './text-pages.js';
import { Names, type Value } from './tree.js';
import { type Audio, readBs1116, readMushra, readPaired, type TrialReader } from './trial-pages.js';

const TRIAL_READERS = new Map<string, TrialReader>([
  ['mushra', readMushra],
  ['bs1116', readBs1116],
  ['paired_comparison', readPaired],
  ['likert_multi_stimulus', readLikertMulti],
  ['likert_single_stimulus', readLikertSingle],
]);

interface Group {
  isRandom: boolean;
  members: (Group | Section)[];
}

const typeOf = (page: Section): string => page.text('type') ?? '';
const pagesIn = (entry: Group | Section): Section[] =>
  entry instanceof Section ? [entry] : entry.members.flatMap(pagesIn);

/** Turns a config's `pages` into a study's pages, parts and sequence. */
export class PageList {
  readonly texts: TextPages;
  readonly parts: Parts;
  private consent = new Set<Section>();

  constructor(
    private readonly notices: Notices,
    words: Language,
    private readonly audio: Audio,
  ) {
    const names = new Names(['trials']);
    this.texts = new TextPages(names, words);
    this.parts = new Parts(names, notices);
  }

  /** Returns the sequence. */
  read(node: Located): Value {
    const group = this.groupOf(node);
    this.consent = this.consentIn(pagesIn(group));
    const sequence = this.sequenceOf(group);
    if (this.parts.count === 0) {
      const reasons = this.notices.leftOut.map(
        ({ type, id, reason }) => ` The "${type}" page "${id}" cannot, because ${reason}.`,
      );
      throw fault(
        node,
        `No page with stimuli to rate can be run.${reasons.slice(0, 5).join('')}`,
        `Use one of: ${[...TRIAL_READERS.keys()].join(', ')}.`,
      );
    }
    return sequence;
  }

  private groupOf(node: Located): Group {
    if (!Array.isArray(node.value))
      throw fault(
        node,
        'This is neither a page nor a list of pages.',
        'Start a page with "- type:", and put "- random" first in its list.',
      );
    const entries = node.value.filter((each) => !isNothing(each));
    const isRandom = entries[0]?.value === 'random';
    const members = entries.slice(Number(isRandom)).map((each) => {
      if (!(each.value instanceof Map)) return this.groupOf(each);
      const page = new Section(each, this.notices);
      page.need('type', 'such as generic or mushra');
      page.page = page.text('id') ?? typeOf(page);
      return page;
    });
    return { isRandom, members };
  }

  /** A session begins with its consent. So the texts that lead up to a consent page become part of it, to be read first. */
  private consentIn(pages: Section[]): Set<Section> {
    const all = pages.filter((page) => typeOf(page) === 'consent');
    if (all.length === 0) {
      this.notices.add(
        'There is no consent page, so sessions begin with a placeholder. Put your own under "texts.consent".',
      );
      return new Set();
    }
    const required = all.filter((page) => page.flag('mustConsent'));
    if (required.length === 0) all[0].note('Consent is required, also without "mustConsent".');
    const asked = required.length > 0 ? required : [all[0]];
    const firstTrial = pages.findIndex((page) => TRIAL_READERS.has(typeOf(page)));
    const last = pages.findLastIndex((page, i) => asked.includes(page) && i < firstTrial);
    const texts = pages
      .slice(0, last + 1)
      .filter((page) => typeOf(page) === 'generic' && !page.get('questionnaire'));
    const joined = pages.filter((page) => asked.includes(page) || texts.includes(page));
    if (joined.length > 1 || joined[0] !== pages[0])
      for (const page of joined)
        page.note('The consent comes first, on one page with the texts that lead up to it.');
    return new Set(joined);
  }

  /** An inner list moves as one piece. */
  private sequenceOf({ isRandom, members }: Group): Value {
    const entries = members
      .map((each) => (each instanceof Section ? this.readPage(each) : this.sequenceOf(each)))
      .filter((each) => each !== undefined);
    if (entries.length <= 1) return entries[0];
    return isRandom ? { random: entries } : entries;
  }

  private readPage(page: Section): Value {
    const type = typeOf(page);
    const entry = this.entryOf(page, type);
    if (typeof entry !== 'object' || !('reason' in entry)) {
      page.close();
      return entry;
    }
    this.notices.leftOut.push({ type, id: page.page ?? '', line: page.line, reason: entry.reason });
    return undefined;
  }

  private entryOf(
    page: Section,
    type: string,
  ): string | undefined | ReturnType<Parts['add']> | { reason: string } {
    if (this.consent.has(page)) return this.texts.consent(page);
    if (type === 'generic') return this.texts.generic(page);
    if (type === 'consent') return this.texts.optionalConsent(page);
    if (type === 'volume') return this.texts.volume(page, this.audio);
    if (type === 'finish') return this.texts.finish(page);
    const read = TRIAL_READERS.get(type)?.(page, this.audio) ?? 'Auralab cannot run this type';
    return typeof read === 'string' ? { reason: read } : this.parts.add(page, read);
  }
}
