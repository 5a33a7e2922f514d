import type { Language } from '../languages/index.js';
import { questionNames, readQuestionnaire } from './questionnaire.js';
import { paragraphs, type Section } from './section.js';
import type { Audio } from './trial-pages.js';
import { identifier, type Names, Traced, type Value } from './tree.js';

/** With the default ceiling, a file at full scale then plays unclipped. */
const HIGHEST_GAIN_DB = -3;
const LOWEST_GAIN_DB = -40;

/** Reads the pages that rate nothing. Each reader returns the page's name in the study, if it stays a page. */
export class TextPages {
  readonly pages = new Map<string, Traced>();
  gainDb = HIGHEST_GAIN_DB;
  private readonly consents: string[] = [];
  private end = '';
  private readonly questions = questionNames();

  constructor(
    private readonly names: Names,
    private readonly words: Language,
  ) {}

  get texts(): Record<string, Value> {
    return { consent: paragraphs(...this.consents) || undefined, end: this.end || undefined };
  }

  generic(page: Section): string | undefined {
    const [text, questions] = [page.titledText(), readQuestionnaire(page, this.questions)];
    if (text || questions.size > 0)
      return this.add(page, { text, questions: questions.size > 0 ? questions : undefined });
    page.note('A page without any text is left out.');
    return undefined;
  }

  volume(page: Section, audio: Audio): string {
    const gainDb = 20 * Math.log10(Math.max(0, page.number('defaultVolume') ?? 1));
    this.gainDb = Math.round(Math.min(HIGHEST_GAIN_DB, Math.max(LOWEST_GAIN_DB, gainDb)) * 10) / 10;
    page.note(
      'The volume page has no slider: participants set their device. It comes only where the rating page makes the sound, not in a listening room.',
    );
    return this.add(page, {
      text: paragraphs(page.titledText(), this.words.volume.help),
      volume: audio(page.need('stimulus', 'the path of a file')),
    });
  }

  /** Part of the consent with which every session begins. */
  consent(page: Section): undefined {
    this.consents.push(page.titledText(this.consents.length === 0 ? '#' : '##'));
  }

  /** A further consent, which a participant may refuse and still take part. */
  optionalConsent(page: Section): string {
    const name = this.questions.take(identifier(page.page ?? '', 'consent'));
    const options = { yes: this.words.steps.consent.action, no: this.words.decline.action };
    const question = { type: 'choice', label: this.words.steps.consent.title, options, identifying: true };
    page.note('A consent that is not required is a question, whose answer is kept with the participant.');
    return this.add(page, { text: page.titledText(), questions: new Map([[name, question]]) });
  }

  finish(page: Section): string | undefined {
    page.lacks('showResults', 'participants are never shown the conditions');
    page.get('showErrors');
    if (page.flag('writeResults') === false)
      page.note('"writeResults: false" has no effect: every answer is stored.');
    const [text, farewell] = [page.titledText(), page.markdown('popupContent')];
    const questions = readQuestionnaire(page, this.questions);
    this.end = questions.size > 0 ? farewell : paragraphs(text, farewell);
    return questions.size > 0 ? this.add(page, { text, questions }) : undefined;
  }

  private add(page: Section, { text, ...keys }: Record<string, Value>): string {
    const name = this.names.take(identifier(page.page ?? '', 'page'));
    this.pages.set(name, new Traced({ text: text || undefined, ...keys }, page.line));
    return name;
  }
}
