/** Hears of what was mended or left out. The message is made of whole sentences. */
export type Warn = (message: string) => void;

export const warnAbout =
  (file: string, warn: Warn | undefined): Warn =>
  (message) =>
    warn?.(`${file}: ${message}`);
