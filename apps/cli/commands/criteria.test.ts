import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeBrirSet, writeSignal } from '#formats';
import { decayingPair, setOf } from '../../../packages/dsp/testing/rooms.js';
import { auralab, scratchFolder } from '../../../tests/support/cli.js';

const sampleRateHz = 16000;
const pairOf = (decayS) => decayingPair({ rateHz: sampleRateHz, decayS });

/** A folder with the angles 0, 10 and 20, and a SOFA file with the same responses at those yaws. */
async function room() {
  const cwd = scratchFolder();
  const pairs = [0.4, 0.6, 0.8].map(pairOf);
  mkdirSync(join(cwd, 'room'));
  for (const [i, channels] of pairs.entries())
    await writeSignal(join(cwd, 'room', `az_${10 * i}.wav`), { sampleRateHz, channels });
  await writeBrirSet(join(cwd, 'room.sofa'), setOf(pairs, sampleRateHz));
  await writeSignal(join(cwd, 'mono.wav'), { sampleRateHz, channels: [pairs[0][0]] });
  await writeSignal(join(cwd, 'click.wav'), {
    sampleRateHz,
    channels: [new Float32Array(800).fill(1, 9, 10)],
  });
  return { cwd, run: (line) => auralab(line.split(' '), { cwd }) };
}

it('prints the JSON that it writes, and writes a page', async () => {
  const { cwd, run } = await room();
  const { stdout } = await run('criteria mono.wav --volume 100 --json -o criteria.json');
  expect(readFileSync(join(cwd, 'criteria.json'), 'utf8')).toBe(stdout);
  expect(JSON.parse(stdout).bands.at(-1)).toMatchObject({
    hz: 4000,
    t30: expect.closeTo(0.4, 1),
    iaccEarly: null,
  });
  expect(JSON.parse(stdout).mixingTimesMs.cremer).toBe(10);
  expect((await run('compare room room.sofa -o page.html')).stdout).toMatch(/T30.*Wrote page\.html\n$/s);
  expect(readFileSync(join(cwd, 'page.html'), 'utf8')).toContain('Within the JND');
});

it.each([
  ['room room.sofa --front 20 --clockwise --yaw 10', 0.6, 0.6],
  ['room room --front 10 --other-front 20', 0.6, 0.8],
  ['room room.sofa --front 10 --reference-front 20', 0.8, 0.6],
])('gives each set its angles in "compare %s"', async (line, ...decaysS) => {
  const { reference, other } = JSON.parse((await (await room()).run(`compare ${line} --json`)).stdout);
  expect([reference, other].map(({ bands }) => bands.at(-1).t30)).toEqual(
    decaysS.map((s) => expect.closeTo(s, 1)),
  );
});

it.each([
  ['compare --reference room room.sofa', 'REFERENCE is given twice'],
  ['compare room room.sofa --emitter 2', /^room\.sofa: /],
  ['compare room click.wav -o page.html', /click\.wav: The other set cannot be compared.*anechoic/],
])('refuses "%s" and writes nothing', async (line, message) => {
  const { cwd, run } = await room();
  const { code, stdout, stderr } = await run(line);
  expect([code, stdout, readdirSync(cwd).length]).toEqual([2, '', 4]);
  expect(stderr).toMatch(message);
});
