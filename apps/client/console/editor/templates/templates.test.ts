import { expect, it } from 'vitest';
import { operations } from '#operations';
import { parseStudy, settingsSchemas } from '#study';
import { textOf } from './file-text.js';
import { studyFrom, TEMPLATES } from './templates.js';

const MATERIAL = {
  synthesis: { datasets: ['halls/1: a.sofa', 'other/1: a.sofa'], signals: [] },
  datasets: { reference: 'true', datasets: ['20.sofa', '10.sofa', 'x #y'], signals: ['[a], b.wav'] },
  recordings: { reference: 'ref.wav', datasets: [], signals: ['a.wav', 'a.flac', 'null.wav'] },
};
const methods = settingsSchemas().methods.map(({ name }) => name);

it.each(methods)(
  '%s has a template that reads without a warning, whatever the files are called',
  (method) => {
    expect(TEMPLATES).toHaveProperty(method);
    for (const [subject, material] of Object.entries(MATERIAL)) {
      const text = studyFrom({ title: 'A: "b" #c', method, subject, ...material });
      const { study, stimuli, warnings } = parseStudy(text, 'study.yaml', operations);
      expect([study.title, study.method, warnings]).toEqual(['A: "b" #c', method, []]);
      for (const file of Object.values(material).flat())
        expect(JSON.stringify(stimuli)).toContain(JSON.stringify({ file }).slice(1, -1));
    }
  },
);

it('keeps the mixing times within the first half of the responses', () => {
  const text = studyFrom({
    title: 'T',
    method: 'mushra',
    subject: 'synthesis',
    ...MATERIAL.synthesis,
    lengthMs: 200,
  });
  expect(parseStudy(text, '', operations).study.factors.at(-1).levels).toEqual(['20', '80']);
});

it.each([
  ['\ufeff', 'utf8'],
  ['\ufeff', 'utf16le'],
  ['', 'latin1'],
])('reads a study file that begins with %j, in %s', async (mark, encoding) => {
  expect(await textOf(new Blob([Buffer.from(`${mark}title: Hörsäle`, encoding)]))).toBe('title: Hörsäle');
});
