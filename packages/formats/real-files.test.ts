import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { auralab, scratchFolder } from '../../tests/support/cli.js';
import { describeWithReferenceData, referenceData } from '../../tests/support/reference-data.js';
import { inspect, peek, readBrirSet, readSignal, writeBrirSet } from './index.js';
import { readResponses } from './sofa/responses.js';
import { withSofaFile } from './sofa/sofa-file.js';
import { markedSet } from './testing/fixtures.js';

const files = existsSync(referenceData()) ? readdirSync(referenceData(), { recursive: true }) : [];
const ending = (extension) => files.filter((file) => file.endsWith(extension));
const run = (program, ...args) => execFileSync(program, args, { maxBuffer: 2 ** 29 });
const mysofa = (path) =>
  JSON.parse(
    run('mysofa2json', path)
      .toString()
      .replace(/\p{Cc}/gu, ' '),
  );

/** The direct sound's lead (by cross-correlation) and level at the right ear, over the left. */
function rightEarAdvantage([left, right], sampleRateHz) {
  const size = left.map((x, n) => Math.max(Math.abs(x), Math.abs(right[n])));
  const peak = size.reduce((a, b) => Math.max(a, b));
  const ms = Math.round(sampleRateHz / 1000);
  const start = Math.max(0, size.findIndex((x) => x > 0.2 * peak) - ms);
  const [l, r] = [left, right].map((ear) => ear.subarray(start, start + 3 * ms));
  const product = (a, b, lag) => a.reduce((sum, x, n) => sum + x * (b[n + lag] ?? 0), 0);
  const lags = Array.from({ length: 2 * ms + 1 }, (_, i) => i - ms);
  const lead = lags.reduce((best, lag) => (product(r, l, lag) > product(r, l, best) ? lag : best));
  return { lead, levelDb: 10 * Math.log10(product(r, r, 0) / product(l, l, 0)) };
}

describeWithReferenceData('published files', () => {
  it('gives the samples that sox gives, for every WAV', { timeout: 120_000 }, async () => {
    expect(ending('.wav').length).toBeGreaterThan(200);
    for (const file of ending('.wav')) {
      const path = referenceData(file);
      const { channels } = await readSignal(path);
      const expected = new Float64Array(new Uint8Array(run('sox', '-V1', path, '-t', 'f64', '-')).buffer);
      const count = channels.length;
      // sox clips at full scale.
      const agrees = (x, other) => Math.abs(Math.max(-1, Math.min(1, x)) - other) < 1e-7;
      const same = channels.every((channel, c) =>
        channel.every((x, n) => agrees(x, expected[n * count + c])),
      );
      const found = await inspect(path);
      expect([file, same, found.length * found.channels]).toEqual([file, true, expected.length]);
    }
  });

  // libmysofa gives no responses for the three that are left out.
  it.each(ending('.sofa').filter((file) => !/freqs|FIR-E|h5py/.test(file)))(
    'agrees with libmysofa on %s',
    async (file) => {
      const { Dimensions, Variables } = mysofa(referenceData(file));
      const { M, R, N } = Dimensions;
      const sampleRate = Variables['Data.SamplingRate'].Values[0];
      const found = await inspect(referenceData(file));
      expect(found).toMatchObject({ measurements: M, channels: R, length: N, sampleRate });
      const [responses] = await withSofaFile(referenceData(file), (sofa) => readResponses(sofa, [M - 1]));
      const delay = Variables['Data.Delay'].Values.at(-1);
      const expected = Variables['Data.IR'].Values.slice(-N);
      const errors = expected.map((x, n) => Math.abs(x - responses[R - 1][delay + n]));
      expect(Math.max(...errors)).toBeLessThan(2e-6);
    },
  );

  it.each([
    ['GeneralFIR-E.sofa', { measurements: 3, channels: 2, length: 256, emitters: 2 }],
    ['written_by_h5py.sofa', { measurements: 100, channels: 2, length: 331 }],
  ])('describes %s, though it is silent', async (file, facts) => {
    const notASet = 'All its samples are zero.';
    expect(await inspect(referenceData('formats/sofa', file))).toMatchObject({ ...facts, notASet });
  });

  it('writes SOFA that libmysofa reads', async () => {
    const path = join(scratchFolder(), 'set.sofa');
    await writeBrirSet(path, markedSet([-30, 0]));
    const { Variables } = mysofa(path);
    expect(Variables.ListenerView.Values).toEqual([-30, 0, 1, 0, 0, 1]);
    expect(Variables['Data.IR'].Values.slice(10, 16)).toEqual([2, 0.1, 0.2, 0.5, 0.25, -2]);
  });

  it('writes SOFA whose dimensions libmysofa finds, however long the responses', async () => {
    const path = join(scratchFolder(), 'long.sofa');
    await writeBrirSet(path, markedSet([0], { sharedTail: [0, 1].map(() => new Float32Array(20000)) }));
    expect(mysofa(path).Variables['Data.IR'].Dimensions).toEqual([1, 2, 20003]);
  });

  it('reads or refuses every folder, and reads all those of BRIRs', { timeout: 60_000 }, async () => {
    for (const folder of new Set([...ending('.wav'), ...ending('.sofa')].map(dirname))) {
      const outcome = await inspect(referenceData(folder)).then(
        (found) => (found.set ? 'a set' : 'no set'),
        (error) => error.name,
      );
      const allowed = folder.startsWith('brir') ? /: a set$/ : /: (a set|no set|InputError)$/;
      expect(`${folder}: ${outcome}`).toMatch(allowed);
    }
  });

  it.each([
    ['formats/sofa/ARI_NH4_4_freqs.sofa', 'spectra and no impulse responses'],
    ['formats/sofa/written_by_h5py.sofa', 'samples are zero'],
    ['formats/sofa/GeneralFIR-E.sofa', 'samples are zero'],
    ['formats/sofa/hpir_nh5.sofa', 'headphone'],
    ['array/wdr_cr1', '50 receivers'],
    ['dry/castanets.wav', '1 channel'],
  ])('refuses %s as a set', (file, cause) => expect(readBrirSet(referenceData(file))).rejects.toThrow(cause));

  it("reads one receiver's response where a mono one will do", async () => {
    const set = await readBrirSet(referenceData('formats/sofa/FABIAN_ctf_inverse.sofa'), { takesMono: true });
    expect([set.kind, set.sampleRateHz, set.own[0][0].length]).toEqual(['rir', 44100, 256]);
  });

  it.each([
    ['brir/rostock_kemar', 5, {}],
    ['brir/air_stairway', 13, { angles: 'source', clockwise: true, frontDeg: 90 }],
    ['brir/air_aula_carolina', 5, { angles: 'source', frontDeg: 90 }],
    ['brir/pybinsim_kr', 72, { clockwise: true }],
    ['brir/surrey_room_a', 37, { clockwise: true }],
    ['brir/surrey_room_c', 37, { angles: 'source', clockwise: true }],
    ['brir/surrey_room_d', 37, { angles: 'source', clockwise: true }],
    ['brir/ash_wdr_control_room', 2, { angles: 'source', clockwise: true }],
    ['hrir/ssr/hrirs_kemar.wav', 360, { angles: 'source' }],
    ['hrir/ku100/HRIR_CIRC360.sofa', 360, {}],
    ['hrir/MIT_KEMAR_normal_pinna.sofa', 72, {}],
    ['hrir/FABIAN_horizontal_median.sofa', 180, {}],
    ['formats/sofa/IRC1008_with_delays.sofa', 24, {}],
  ])('has the right ear lead and louder at positive yaw in %s', async (file, count, options) => {
    const warn = vi.fn();
    const set = await readBrirSet(referenceData(file), { ...options, warn });
    expect(set.orientations).toHaveLength(count);
    const turned = [...set.orientations.entries()].filter(
      ([, { yawDeg }]) => Math.abs(Math.abs(yawDeg) - 60) <= 30,
    );
    expect(turned.length).toBeGreaterThan(1);
    for (const [i, { yawDeg }] of turned) {
      const { lead, levelDb } = rightEarAdvantage(set.own[i], set.sampleRateHz);
      expect([lead, levelDb].map(Math.sign), `yaw ${yawDeg}`).toEqual([yawDeg, yawDeg].map(Math.sign));
    }
    expect(warn.mock.calls.join()).not.toContain('mirrored');
    await readBrirSet(referenceData(file), { ...options, clockwise: !options.clockwise, warn });
    expect(warn.mock.calls.join()).toContain('mirrored');
  });

  it.each(['array/wdr_cr1/DRIR_CR1_VSA_50RS_L.sofa', 'hrir/ku100/HRIR_L2702.sofa'])(
    'spells its author in %s',
    async (file) => {
      expect((await peek(referenceData(file))).origin).toContain('Bernschütz');
    },
  );

  it('is inspected from the command line', async () => {
    const good = await auralab(['inspect', referenceData('hrir/ssr/hrirs_kemar.wav'), '--json']);
    expect(JSON.parse(good.stdout)).toMatchObject({
      sampleRate: 44100,
      length: 512,
      channels: 720,
      measurements: 360,
    });
    const bad = await auralab(['inspect', referenceData('formats/sofa/ARI_NH4_4_freqs.sofa'), '--json']);
    expect(bad).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^.*freqs.sofa: It holds spectra.*\n$/),
    });
  });
});
