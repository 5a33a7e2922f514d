import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { edited } from './editor.js';
import { addFactor, nameAfterFile, renameFactor } from './factors.js';
import { valueOf } from './value.js';

const STUDY = `# heading

title:   'Halls'    # about the title
method: abchr
unknown:
      deep: [ 1,2 ,   3 ]   # oddly spaced

# about the factors
factors:
  # about the times
  time:
    - 20 # early
    - 80 # late
  room:
    007: &first a.sofa # agent
    1.50: { brirs: b.sofa, early: 1e1 }
reference: { signal: &signal dry.wav, dataset: *first }
condition:
  signal: *signal
  dataset: { trim: { dataset: $room, beforeMs: $time } } # cut
blocks: { by: time }
texts:
  consent: |
    # Consent
    Costs $time.
# the end
`;
const commentsIn = (text) => text.match(/# [a-z ]+$/gm).toSorted();
const changedLines = (text) => text.split('\n').filter((line) => !STUDY.split('\n').includes(line));

function pathsIn(value, path = []) {
  const children = value instanceof Map || Array.isArray(value) ? [...value.entries()] : [];
  return children.flatMap(([key, each]) => [[...path, key], ...pathsIn(each, [...path, key])]);
}

describe('an edit', () => {
  it('changes its own line and no other character', () => {
    expect(edited(STUDY, (editor) => editor.set(['method'], 'mushra'))).toBe(
      STUDY.replace('abchr', 'mushra'),
    );
    expect(edited(STUDY, (editor) => editor.set(['method'], 'abchr'))).toBe(STUDY);
  });

  it('keeps the spelling of keys and numbers, and the comment of each level that stays', () => {
    const text = edited(STUDY, (editor) => editor.set(['factors', 'time'], [80, 160, 20]));
    expect(text).toBe(
      STUDY.replace('- 20 # early\n    - 80 # late', '- 80 # late\n    - 160\n    - 20 # early'),
    );
  });

  it('reaches all who share an anchor, and leaves them their value when it goes', () => {
    const signalOf = (change) => parse(edited(STUDY, change)).condition.signal;
    expect(signalOf((editor) => editor.set(['reference', 'signal'], 'wet.wav'))).toBe('wet.wav');
    expect(signalOf((editor) => editor.remove(['reference']))).toBe('dry.wav');
    const own = parse(edited(STUDY, (editor) => editor.set(['condition', 'signal'], 'own.wav')));
    expect([own.reference.signal, own.condition.signal]).toEqual(['dry.wav', 'own.wav']);
  });

  it('loses no comment, wherever it sets or removes', () => {
    for (const path of pathsIn(valueOf(STUDY)))
      for (const change of [
        (e) => e.remove(path, 0),
        (e) => e.set(path, 'x'),
        (e) => e.set(path, { a: [1] }),
      ]) {
        const text = edited(STUDY, change);
        expect([path, valueOf(text) instanceof Map, commentsIn(text)]).toEqual([
          path,
          true,
          commentsIn(STUDY),
        ]);
      }
  });

  it.each(['true', '12', 'a: b', '# no comment', ' padded ', 'two\nlines\n', '*star', 'a, b]', ''])(
    'keeps %j a text, as a value and as a name',
    (typed) => {
      for (const path of [['title'], ['reference', 'dataset'], ['texts', 'consent'], ['new', 'key']])
        expect(path.reduce((value, key) => value[key], parse(edited(STUDY, (e) => e.set(path, typed))))).toBe(
          typed,
        );
      const renamed = valueOf(edited(STUDY, (editor) => editor.rename(['factors', 'room', '007'], typed)));
      expect([...renamed.get('factors').get('room').keys()]).toEqual([typed, '1.50']);
    },
  );

  it('makes the maps on its way, also in an empty text, and takes them away with their last key', () => {
    const text = edited(STUDY, (editor) => editor.set(['playback', 'gainDb'], -6));
    expect(changedLines(text)).toEqual(['playback:', '  gainDb: -6']);
    expect(parse(edited(text, (editor) => editor.remove(['playback', 'gainDb'], 0)))).toEqual(parse(STUDY));
    expect(edited('', (editor) => editor.set(['a', 'b'], [1, 2]))).toBe('a:\n  b: [1, 2]\n');
  });

  it('leaves all else of the published studies as it is', () => {
    for (const name of readdirSync('examples/published')) {
      const text = readFileSync(`examples/published/${name}`, 'utf8');
      expect(edited(text, (editor) => editor.set(['title'], 'New'))).toBe(
        text.replace(/^title: '.*/m, "title: 'New'"),
      );
    }
  });
});

describe('a factor', () => {
  it('is renamed wherever it is used, but not in what participants read', () => {
    expect(changedLines(edited(STUDY, (editor) => renameFactor(editor, [], 'time', 'mixing')))).toEqual([
      '  mixing:',
      '  dataset: { trim: { dataset: $room, beforeMs: $mixing } } # cut',
      'blocks: { by: mixing }',
    ]);
  });

  it('has a level follow its file only if it was named after it', () => {
    const renamed = (name) =>
      edited(`f: { ${name}: new.wav }\n`, (editor) =>
        nameAfterFile(editor, ['f', name], 'dry/old.wav', 'new.wav'),
      );
    expect(['old', 'own'].map(renamed)).toEqual(['f: { new: new.wav }\n', 'f: { own: new.wav }\n']);
  });

  it('is added beside a namesake', () => {
    expect(changedLines(edited(STUDY, (editor) => addFactor(editor, [], 'time', [true, false])))).toEqual([
      '  time2: [true, false]',
    ]);
  });
});
