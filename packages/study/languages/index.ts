import { de } from './de.js';
import { en, type Language } from './en.js';

export type { Language };

/** By the tag that a study file and a browser use. */
export const languages: Record<string, Language> = { en, de };

export const languageOf = (tag = 'en'): Language =>
  Object.keys(languages).includes(tag) ? languages[tag] : en;
