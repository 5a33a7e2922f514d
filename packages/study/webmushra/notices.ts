/** A page of the config that the study does not have. */
export interface LeftOutPage {
  type: string;
  id: string;
  line: number;
  reason: string;
}

const MOST_NAMED = 4;

export function someOf(names: string[]): string {
  const rest = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Where the study differs from the config: each sentence once, with the pages that it concerns. */
export class Notices {
  readonly leftOut: LeftOutPage[] = [];
  private readonly pagesBySentence = new Map<string, Set<string>>();

  add(sentence: string, page?: string): void {
    const pages = this.pagesBySentence.get(sentence) ?? new Set();
    this.pagesBySentence.set(sentence, page === undefined ? pages : pages.add(page));
  }

  sentences(): string[] {
    return [
      ...this.leftOut.map(
        ({ type, id, line, reason }) =>
          `The "${type}" page "${id}" (line ${line}) is LEFT OUT, because ${reason}.`,
      ),
      ...[...this.pagesBySentence].map(([sentence, pages]) =>
        pages.size > 0
          ? `${sentence} (${pages.size > 1 ? 'Pages' : 'Page'}: ${someOf([...pages])})`
          : sentence,
      ),
    ];
  }
}
