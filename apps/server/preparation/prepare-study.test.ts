import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeWav } from '#formats';
import { scratchFolder } from '../../../tests/support/cli.js';
import { openLaboratory } from '../../../tests/support/laboratory.js';
import { storedAudio } from '../store/stored-audio.js';
import { addStudy } from '../studies/add-study.js';
import { prepareStudy, readStudyFile } from './prepare-study.js';
import { renderStimulus } from './render-stimulus.js';

/** BS.1770-4: a 997 Hz sine of amplitude 1 in both channels reads 0 LUFS. */
async function prepareTones(playback, tones = { loud: [0.5, 48_000], faint: [1e-5, 44_100] }) {
  const folder = scratchFolder();
  for (const [name, [amplitude, sampleRateHz]] of Object.entries(tones)) {
    const tone = Float32Array.from(
      { length: 2 * sampleRateHz },
      (_, i) => amplitude * Math.sin((2 * Math.PI * 997 * i) / sampleRateHz),
    );
    writeFileSync(join(folder, `${name}.wav`), encodeWav({ sampleRateHz, channels: [tone] }));
  }
  const path = join(folder, 'tones.yaml');
  writeFileSync(
    path,
    `{ title: Tones, method: abchr, playback: ${playback}, reference: { signal: loud.wav }, condition: { signal: faint.wav } }`,
  );
  return prepareStudy(await readStudyFile(path), join(folder, 'data'));
}

test('matching brings each stimulus to the loudness asked for, also from under the absolute gate', async () => {
  const { stimuli, sampleRateHz, warnings } = await prepareTones('{ loudnessLufs: -23 }');
  expect(stimuli[0].gainDb).toBeCloseTo(-23 + 6.02, 1);
  expect(stimuli[1].gainDb).toBeCloseTo(-23 + 100, 1);
  expect(sampleRateHz).toBe(48_000);
  expect(warnings).toEqual([
    'faint.wav is resampled from 44100 to 48000 Hz.',
    expect.stringContaining('the same audio'),
  ]);
});

test('without matching, every stimulus gets the one gain', async () => {
  const { stimuli } = await prepareTones('{ matchLoudness: false, gainDb: -6 }');
  expect(stimuli.map(({ gainDb }) => gainDb)).toEqual([-6, -6]);
});

test('stimuli that would meet the ceiling are lowered together, with a warning', async () => {
  const { stimuli, warnings } = await prepareTones('{ loudnessLufs: -10, ceilingDb: -20 }');
  expect(stimuli[0].loudnessLufs).toBeCloseTo(stimuli[1].loudnessLufs, 6);
  expect(Math.max(...stimuli.map(({ peakDb }) => peakDb))).toBeCloseTo(-22, 0);
  expect(warnings.at(-1)).toMatch(/softer than asked/);
});

test('a condition that is the same audio as its reference is pointed out', async () => {
  const { warnings } = await prepareTones('{}', { loud: [0.5, 48_000], faint: [0.5, 48_000] });
  expect(warnings).toEqual([expect.stringContaining('the same audio as the reference')]);
});

test('a prefilter of another rate that changes nothing leaves the loudness as it is', async () => {
  const folder = scratchFolder();
  const pulse = new Float32Array(600).fill(0.5, 300, 301);
  const files = {
    tone: [48_000, Float32Array.from({ length: 24_000 }, (_, i) => 0.1 * Math.sin(i / 8))],
    room: [48_000, pulse, pulse],
    filter: [16_000, Float32Array.of(1, 0)],
  };
  for (const [name, [sampleRateHz, ...channels]] of Object.entries(files))
    writeFileSync(join(folder, `${name}.wav`), encodeWav({ sampleRateHz, channels }));
  const path = join(folder, 'study.yaml');
  writeFileSync(
    path,
    `{ title: Filter, method: abchr, reference: { signal: tone.wav, dataset: room.wav },
       condition: { signal: tone.wav, dataset: { prefilter: { datasets: room.wav, filters: filter.wav } } } }`,
  );
  const { stimuli } = await prepareStudy(await readStudyFile(path), join(folder, 'data'));
  expect(stimuli[1].gainDb).toBeCloseTo(stimuli[0].gainDb, 1);
});

test('a study can be replaced until its first session; after that a change makes a new one', async () => {
  const lab = await openLaboratory('method: abchr');
  const path = join(lab.folder, 'noise.yaml');
  const original = readFileSync(path, 'utf8');
  async function addWith(repetitions) {
    writeFileSync(path, `${original}\nrepetitions: ${repetitions}`);
    return (await addStudy(path, lab.dataFolder)).id;
  }
  expect(await addWith(2)).toBe('noise');
  await lab.seat();
  expect([await addWith(2), await addWith(3)]).toEqual(['noise', 'noise-2']);
  expect(await lab.get('/api/studies')).toMatchObject([
    { id: 'noise', trials: 4, frozen: true },
    { id: 'noise-2', trials: 6, frozen: false },
  ]);
});

test("each channel of a signal goes through its own loudspeaker's set, and their number must agree", async () => {
  const folder = scratchFolder();
  const write = (name, ...channels) =>
    writeFileSync(
      join(folder, name),
      encodeWav({ sampleRateHz: 48_000, channels: channels.map((x) => Float32Array.from(x)) }),
    );
  write('stereo.wav', [1, 0, 0, 0], [0, 0, 2, 0]);
  write('left.wav', [0.4, 0], [0, 0.1]);
  write('right.wav', [0, 0.1], [0.3, 0]);
  const path = join(folder, 'loudspeakers.yaml');
  async function prepare(loudspeakers) {
    const sources =
      '[{ signal: { channel: { signal: stereo.wav, number: 2 } }, dataset: right.wav }, { signal: stereo.wav }]';
    writeFileSync(
      path,
      `title: T\nmethod: abchr\nreference: { signal: stereo.wav, loudspeakers: ${loudspeakers} }\ncondition: { sources: ${sources} }`,
    );
    return prepareStudy(await readStudyFile(path), join(folder, 'data'));
  }
  const { stimuli } = await prepare('[left.wav, right.wav]');
  const ears = async ({ sources }) =>
    (await renderStimulus(sources, 0, storedAudio(join(folder, 'data')))).channels.map((ear) =>
      [...ear].map((x) => Math.round(10 * x) + 0),
    );
  expect(await ears(stimuli[0])).toEqual([
    [4, 0, 0, 2, 0],
    [0, 1, 6, 0, 0],
  ]);
  expect(await ears(stimuli[1])).toEqual([
    [10, 0, 0, 2, 0],
    [0, 0, 26, 0, 0],
  ]);
  await expect(prepare('[left.wav, right.wav, left.wav]')).rejects.toThrow(
    /yaml:3: The signal has 2 channel/,
  );
});
