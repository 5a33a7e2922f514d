import { expect, test } from 'vitest';
import { Random } from '#base';
import { encodeWav } from '#formats';
import { RATING_PAGE } from '#study';
import { openLibrary } from '../../../tests/support/library.js';
import { nextVersionOf, titleIn, withTitle } from './titles.js';

const STUDY = `title: Cut-offs # stays
method: abchr
repetitions: 3
training: { trials: 0 }
factors: { cutoff: [3500, 7000] }
reference: noise.wav
condition: { signal: { lowpass: { signal: noise.wav, cutoffHz: $cutoff } } }
`;

async function openEditor() {
  const lab = await openLibrary();
  const random = new Random('noise');
  const channels = [Float32Array.from({ length: 96_000 }, () => 0.1 * random.normal())];
  await lab.add(
    { 'noise.wav': encodeWav({ sampleRateHz: 48_000, channels }) },
    { path: 'noise.wav', kind: 'signal' },
  );
  const save = ({ id, revision }, source) => lab.send('PUT', `drafts/${id}`, { source, revision });
  const prepare = async ({ id, revision }, source) => {
    if (source) await save({ id, revision: revision++ }, source);
    return (await lab.job(`drafts/${id}/preparation`, { revision })).study.id;
  };
  return { ...lab, save, prepare };
}

test('an outline tells size and faults; a draft takes any text, but not over a newer one', async () => {
  const { post, get, save, send } = await openEditor();
  const outline = (source) => post('editor/outline', { source });
  const { study, fault } = await outline(`${STUDY}texts: { consent: One, instructions: two, end: three }`);
  // Six trials of three buttons, each 2 s heard twice and 3 s more; three words.
  expect([fault, study.trials, study.expectedDurationS]).toEqual([undefined, 6, Math.round(6 * 3 * 7 + 0.9)]);
  expect(study.steps.map(({ kind }) => kind)).toEqual(['consent', 'instructions', 'trial', 'end']);
  expect((await outline(STUDY.replace('ns: 3', 'ns: many'))).fault.line).toBe(3);
  expect(await outline(STUDY.replace('reference: noise', 'reference: oise'))).toMatchObject({
    fault: { line: 6, message: expect.stringContaining('Did you mean noise.wav?') },
    study: { trials: 6 },
  });

  const draft = await post('drafts', { source: '' });
  const statuses = [];
  for (const source of ['title: [', 'title: [', 'title: other'])
    statuses.push((await save(draft, source)).status);
  expect(statuses).toEqual([200, 200, 409]);
  expect(await get(`drafts/${draft.id}`)).toMatchObject({ source: 'title: [', revision: 1, title: '' });
  const refusal = await post(`drafts/${draft.id}/preparation`, { revision: 1 });
  expect(refusal.message).toMatch(/^Line 1: This is not valid YAML/);
  await send('DELETE', `drafts/${draft.id}`);
  expect((await save(draft, STUDY)).status).toBe(404);
});

test(
  'a draft replaces only its own study, and never one that has had a session',
  { timeout: 240_000 },
  async () => {
    const { post, get, send, prepare } = await openEditor();
    const first = await post('drafts', { source: STUDY });
    const [one, other] = await Promise.all(
      [0, 1].map(() => post(`drafts/${first.id}/preparation`, { revision: 0 })),
    );
    expect(one.id).toBe(other.id);
    expect(await prepare(first)).toBe('cut-offs');
    expect(await prepare(await post('drafts', { source: STUDY }))).toBe('cut-offs-2');

    const changed = STUDY.replace('Cut-offs', 'Filters').replace('ns: 3', 'ns: 1');
    expect(await prepare(await post('studies/cut-offs/draft', {}), changed)).toBe('cut-offs');
    expect(await get('drafts')).toEqual([]);

    const late = await post('studies/cut-offs/draft', {});
    expect((await post('studies/cut-offs/draft', {})).id).toBe(late.id);
    await post('studies/cut-offs/sessions', { stationId: RATING_PAGE });
    expect((await send('POST', 'studies/cut-offs/draft', {})).status).toBe(409);
    expect(await prepare(late, changed.replace('ns: 1', 'ns: 5'))).toBe('filters');
    expect(await get('studies/cut-offs')).toMatchObject({ source: changed, trials: 2, frozen: true });

    for (const version of [2, 3])
      expect((await post('studies/cut-offs/duplicate', {})).source).toBe(
        changed.replace('Filters', `"Filters (version ${version})"`),
      );
  },
);

test.each(['title: >\n  Folded\n  text\nseed: 2\n', '{ title: a, seed: 2 }', "'title': &name 'a'\nseed: 2"])(
  'a version’s title takes the place of any other: %j',
  (source) => {
    const title = nextVersionOf('A: "b" (version 9)', ['A: "b"', 'Other (version 20)']);
    expect(titleIn(withTitle(source, title))).toBe('A: "b" (version 10)');
    expect(withTitle(source, title)).toMatch(/[\n ]seed: 2/);
  },
);
