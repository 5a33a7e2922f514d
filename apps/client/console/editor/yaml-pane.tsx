import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef } from 'react';
import type { Outline } from '#study/protocol';

export interface YamlHandle {
  goTo(line: number): void;
  /** The forms' changes are in the same history as the typed ones. */
  undo(): void;
}

interface Props {
  ref: Ref<YamlHandle>;
  text: string;
  onText(text: string): void;
  fault: Outline['fault'];
}

const colours = HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: 'var(--accent-a11)' },
  { tag: tags.comment, color: 'var(--gray-11)', fontStyle: 'italic' },
  { tag: tags.labelName, color: 'var(--violet-11)' },
]);

const lineIn = ({ state: { doc } }: EditorView, line: number) =>
  doc.line(Math.max(1, Math.min(line, doc.lines)));

/** The least change that makes one text of the other. */
function difference(before: string, after: string) {
  const most = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < most && before[from] === after[from]) from++;
  while (from + kept < most && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

/** Scrolls the text alone. The editor's own way would also move the page from under the form. */
function reveal(view: EditorView, position: number): void {
  const { scrollDOM } = view;
  const { top } = view.lineBlockAt(position);
  if (top < scrollDOM.scrollTop || top > scrollDOM.scrollTop + scrollDOM.clientHeight - 60)
    scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
}

export function YamlPane({ ref, text, onText, fault }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const typed = useEffectEvent(onText);
  const firstText = useEffectEvent(() => text);

  useLayoutEffect(() => {
    const created = (view.current = new EditorView({
      parent: box.current ?? undefined,
      doc: firstText(),
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        yaml(),
        syntaxHighlighting(colours),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Study file', tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && typed(state.doc.toString())),
      ],
    }));
    return () => created.destroy();
  }, []);

  useLayoutEffect(() => {
    const shown = view.current?.state.doc.toString();
    if (!view.current || shown === undefined || shown === text) return;
    const changes = difference(shown, text);
    view.current.dispatch({ changes, annotations: isolateHistory.of('full') });
    reveal(view.current, changes.from);
  }, [text]);

  useEffect(() => {
    if (!view.current) return;
    const { from, to, text: line } = lineIn(view.current, fault?.line ?? 1);
    const start = from + line.length - line.trimStart().length;
    const marks = fault ? [{ from: start, to, severity: 'error' as const, message: fault.message }] : [];
    view.current.dispatch(setDiagnostics(view.current.state, marks));
  }, [fault]);

  useImperativeHandle(ref, () => ({
    goTo(line) {
      view.current?.dispatch({ selection: { anchor: lineIn(view.current, line).to }, scrollIntoView: true });
      view.current?.focus();
    },
    undo: () => view.current && undo(view.current),
  }));
  return <div ref={box} className="yaml-pane" />;
}
