import { createContext, type ReactNode, use } from 'react';
import type { EditorForms, LibraryEntry, LibraryKind, OperationForm } from '#study/protocol';
import type { Editor } from '../document/editor.js';
import { isPlain, keysOf, type Path, type Value } from '../document/value.js';

/** What the server has told of studies, operations and files. */
export interface Catalogue {
  forms: EditorForms;
  operations: OperationForm[];
  entries: LibraryEntry[];
  kinds: LibraryKind[];
}

/** The forms hold no values of their own: each field reads the text, and edits it. */
export interface Study extends Catalogue {
  /** Of the part that the forms show. Empty in a study without parts. */
  part: Path;
  /** What the part's factors offer; `kind` is absent for plain values. Null where trials are listed. */
  variables: { name: string; kind?: string }[] | null;
  read(path: Path): Value | undefined;
  edit(change: (editor: Editor) => void): void;
}

export const StudyContext = createContext<Study | null>(null);

export function useStudy(): Study {
  const study = use(StudyContext);
  if (!study) throw new Error('A study’s field needs its context.');
  return study;
}

interface ShorthandProps {
  path: Path;
  name: string | undefined;
  children: ReactNode;
}

/** Lets fields take a bare value at `path` for `{ name: value }`. It stays short for as long as it can. */
export function Shorthand({ path, name, children }: ShorthandProps) {
  const study = useStudy();
  const bare = study.read(path);
  if (name === undefined) return children;
  const isShort = isPlain(bare) && bare !== null;
  const long = JSON.stringify([...path, name]);
  const read = (wanted: Path) => (isShort && JSON.stringify(wanted) === long ? bare : study.read(wanted));
  const edit: Study['edit'] = (change) =>
    study.edit((editor) => {
      if (isShort) editor.wrap(path, name);
      change(editor);
      const only = editor.read([...path, name]);
      if (isShort && keysOf(editor.read(path)).length === 1 && isPlain(only)) editor.set(path, only);
    });
  return <StudyContext value={{ ...study, read, edit }}>{children}</StudyContext>;
}
