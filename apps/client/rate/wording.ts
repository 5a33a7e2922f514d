import { type Language, languageOf } from '#study/tablet';

/** Read it while rendering, never at the top of a module: it changes when a session tells its language. */
export let wording: Language = languageOf();

export function speak(tag: string): void {
  wording = languageOf(tag);
  document.documentElement.lang = tag;
  document.title = wording.pairing.title;
}
