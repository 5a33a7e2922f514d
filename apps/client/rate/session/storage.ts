import type { Answers } from '#study/protocol';
import { attempt } from '../../shared/attempt.js';

export type Grades = (number | null)[];

export interface Draft {
  position: number;
  grades: Grades;
  /** True from the press on "Next" until the server has answered. */
  submitted: boolean;
}

const TOKEN_KEY = 'auralab.token';
/** In the tab's own storage, since entries may hold a name. */
const ENTRIES_KEY = 'auralab.entries';
const draftKey = (token: string) => `auralab.draft.${token}`;

/** A tab keeps its own session when another tab pairs; a new tab takes the one paired last. */
export function loadToken(): string | null {
  return attempt(() => {
    const token = sessionStorage.getItem(TOKEN_KEY) ?? localStorage.getItem(TOKEN_KEY);
    if (token !== null) sessionStorage.setItem(TOKEN_KEY, token);
    return token;
  });
}

export function saveToken(token: string): void {
  attempt(() => sessionStorage.setItem(TOKEN_KEY, token));
  attempt(() => localStorage.setItem(TOKEN_KEY, token));
}

export function forgetSession(token: string): void {
  forgetDraft(token);
  forgetEntries();
  attempt(() => {
    sessionStorage.removeItem(TOKEN_KEY);
    if (localStorage.getItem(TOKEN_KEY) === token) localStorage.removeItem(TOKEN_KEY);
  });
}

export function loadDraft(token: string, position: number, buttonCount: number): Draft | null {
  const draft = attempt<Partial<Draft> | null>(() => JSON.parse(localStorage.getItem(draftKey(token))!));
  if (draft?.position !== position || !Array.isArray(draft.grades)) return null;
  const { grades } = draft;
  if (grades.length !== buttonCount || grades.some((grade) => grade !== null && !Number.isFinite(grade)))
    return null;
  return { position, grades, submitted: draft.submitted === true };
}

export function saveDraft(token: string, draft: Draft): void {
  attempt(() => localStorage.setItem(draftKey(token), JSON.stringify(draft)));
}

export function forgetDraft(token: string): void {
  attempt(() => localStorage.removeItem(draftKey(token)));
}

export function loadEntries(token: string, position: number): Answers {
  const saved = attempt<{ token: string; position: number; entries: Answers } | null>(() =>
    JSON.parse(sessionStorage.getItem(ENTRIES_KEY)!),
  );
  return saved?.token === token && saved.position === position ? saved.entries : {};
}

export function saveEntries(token: string, position: number, entries: Answers): void {
  attempt(() => sessionStorage.setItem(ENTRIES_KEY, JSON.stringify({ token, position, entries })));
}

export function forgetEntries(): void {
  attempt(() => sessionStorage.removeItem(ENTRIES_KEY));
}
