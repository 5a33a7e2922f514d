import type { ReactNode } from 'react';
import type { Path } from '../document/value.js';
import { useStudy } from './context.js';
import { Typed } from './typed.js';
import { shown, type Typing, typingFor, understood } from './typing.js';

interface Props {
  id?: string;
  'aria-label'?: string;
  path: Path;
  typing: Typing;
  /** As for `Editor.remove`, when the field is emptied. Without it, the key stays and has no value. */
  keptDepth?: number;
  long?: boolean;
  placeholder?: string;
  slot?: ReactNode;
}

export function ValueField({ path, typing: expected, keptDepth, ...rest }: Props) {
  const { read, edit } = useStudy();
  const value = read(path);
  const typing = typingFor(expected, value);
  function onText(text: string) {
    if (text.trim() === '')
      return edit((editor) =>
        keptDepth === undefined ? editor.set(path, null) : editor.remove(path, keptDepth),
      );
    const next = understood(text, typing);
    if (next === undefined) return `“${text}” was not taken. Check its brackets and quotes.`;
    return edit((editor) => editor.set(path, next));
  }
  return <Typed {...rest} text={shown(value, typing)} onText={onText} whenLeft={typing === 'yaml'} />;
}
