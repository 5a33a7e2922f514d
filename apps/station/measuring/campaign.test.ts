import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { exponentialSweep, gainToDb, peakOf } from '#dsp';
import { readBrirSet, readSignal } from '#formats';
import { scratchFolder } from '../../../tests/support/cli.js';
import { runCampaign } from './campaign.js';
import { orientationsOf } from './orientations.js';
import { errorDb, peakAt } from './testing/response-error.js';
import { LOOPBACK, quick, RATE_HZ, roomAt, simulatedLab } from './testing/simulated-device.js';
import { byPrompt, byTurntable, checkTurntable } from './turning.js';

const CABLE = [LOOPBACK, LOOPBACK];
const isTake = ({ samples }) => samples.length !== RATE_HZ / 2;

function campaign(settings, lab = simulatedLab(), name = 'room.sofa') {
  const file = join(scratchFolder(), name);
  const said = [];
  const folder = `${file}.campaign`;
  const run = (more = {}, options = {}) =>
    runCampaign({
      measurement: quick({ ...settings, ...more }),
      file,
      folder,
      open: lab.open,
      turn: lab.turn,
      onProgress: ({ message }) => said.push(message),
      ...options,
    });
  return { lab, file, folder, said, run };
}

/** The worst error of any ear, orientation and loudspeaker, with one delay for them all and no gain. */
async function worstErrorDb(file, outputs = [1]) {
  let shift;
  const errors = [];
  for (const [i, output] of outputs.entries()) {
    const { orientations, own } = await readBrirSet(file, { emitter: i + 1 });
    orientations.forEach(({ yawDeg }, m) => {
      const truth = roomAt(yawDeg, output);
      shift ??= peakAt(own[m][0]) - peakAt(truth[0]);
      for (const ear of [0, 1])
        errors.push(errorDb(own[m][ear], truth[ear], { shift, rateHz: RATE_HZ, fromHz: 200, toHz: 3400 }));
    });
  }
  return Math.max(...errors);
}

describe('a campaign', () => {
  test('ramps up, turns the head, and writes every ear at its true delay and level', async () => {
    const { lab, file, run, said } = campaign({ yawDeg: '-90:45:90', levelDb: -12 });
    const result = await run();
    expect(lab.turns).toEqual([-90, -45, 0, 45, 90]);
    const levels = lab.requests.map(({ samples }) => Math.round(gainToDb(peakOf([samples]))));
    expect(levels).toEqual([-52, -42, -32, -22, -12, -12, -12, -12, -12, -12]);
    expect(result).toMatchObject({ length: 0.15 * RATE_HZ, sources: 1 });
    expect(await worstErrorDb(file)).toBeLessThan(-40);
    expect(said.join()).not.toMatch(/repeated|latency|still sounds|gain/);
    expect(lab.closed).toBe(1);
  });

  test.for([
    ['with a loopback', CABLE],
    ['without one', undefined],
  ])('resumes after a crash at another latency and level, %s', async ([, loopback]) => {
    const { lab, file, folder, run, said } = campaign({ yawDeg: '0:30:90', loopback });
    lab.spoil = () => {
      if (lab.yawDeg === 90) throw new Error('Power cut');
    };
    await expect(run()).rejects.toThrow('Power cut');
    expect(existsSync(file)).toBe(false);
    truncateSync(join(folder, 'yaw30_pitch0.wav'), 1000);
    await expect(run({ lengthS: 0.2 })).rejects.toThrow('has --length 0.15, not 0.2');

    Object.assign(lab, { turns: [], latencyFrames: 1234, spoil: () => {} });
    await run({ levelDb: -26 });
    expect(lab.turns).toEqual([30, 90]);
    expect(await worstErrorDb(file)).toBeLessThan(-40);
    expect(/latency may have changed before yaw 30°\./.test(said.join())).toBe(!loopback);
  });

  test('follows a jump of the latency that the driver does not report', async () => {
    const { lab, file, run } = campaign({ yawDeg: '0,30,60,90' });
    const latencies = { 0: 300, 30: 556, 60: 3000, 90: 100 };
    const turn = async (to) => {
      lab.latencyFrames = latencies[to.yawDeg];
      await lab.turn(to);
    };
    await run({}, { turn });
    expect(await worstErrorDb(file)).toBeLessThan(-40);
  });

  test('with restart, keeps the older campaign until its own first take is good', async () => {
    const { lab, folder, run } = campaign({ yawDeg: '0,30' });
    await run();
    writeFileSync(join(folder, 'notes.txt'), 'mine');
    await expect(run({ restart: true, minSnrDb: 150 })).rejects.toThrow('Poor signal-to-noise');
    expect(readdirSync(folder)).toContain('yaw30_pitch0.wav');
    await run({ restart: true, yawDeg: '60' });
    expect(lab.turns).toEqual([0, 30, 0, 60]);
    expect(readdirSync(folder).sort()).toEqual([
      'campaign.json',
      'notes.txt',
      'yaw60_pitch0.json',
      'yaw60_pitch0.wav',
    ]);
  });

  test.for([
    ['fastest', CABLE],
    ['cleanest', undefined],
    ['sequential', undefined],
  ])(
    'keeps the distances of three distorting loudspeakers, on the %s schedule',
    async ([schedule, loopback]) => {
      const outputs = [2, 1, 3];
      const settings = { outputs, yawDeg: '-60,30', schedule, loopback, durationS: 1, lengthS: 0.2 };
      const { file, run } = campaign(settings, simulatedLab({ distortion: 0.05 }));
      const result = await run();
      expect(result.schedule.method === 'sequential').toBe(schedule === 'sequential');
      expect(await worstErrorDb(file, outputs)).toBeLessThan(-40);
    },
  );

  test("measures one microphone with the user's sweep at the stated level, into a WAV", async () => {
    const { lab, file, run, said } = campaign({ inputs: [2], lengthS: 0.03 }, simulatedLab(), 'room.wav');
    const sweep = exponentialSweep({ sampleRateHz: 16_000, toHz: 3500, durationS: 0.3, gapS: 1, levelDb: 0 });
    await run({}, { sweep });
    expect(gainToDb(peakOf([lab.requests.at(-1).samples]))).toBeCloseTo(-20, 3);
    expect((await readSignal(file)).channels.map((each) => each.length)).toEqual([240]);
    expect(said.at(-1)).toMatch(/^The responses end while the room still sounds/);
  });
});

describe('a bad take', () => {
  const middle = 0.6 * RATE_HZ;
  const each = (change) => (capture) => (capture.channels[1] = capture.channels[1].map(change));
  const hiss = (i) => ((Math.sin(i * i) * 43_758.5453) % 1) / 10;
  test.for([
    ['clipping', /Clipping: input 2 \(right ear\)/, each((x) => Math.max(-1, Math.min(1, 30 * x)))],
    ['clipping', /Clipping: input 2/, each((x) => Math.max(-0.3, Math.min(0.3, 30 * x)))],
    ['dropout', /the sound device lost samples/, (capture) => (capture.droppedOut = true)],
    [
      'dropout',
      /input 1 \(left ear\) has a hole at 0.60 s/,
      ({ channels }) => channels[0].fill(0, middle, middle + 64),
    ],
    ['dropout', /no numbers/, ({ channels }) => (channels[0][middle] = NaN)],
    [
      'unsteady',
      /sweeps 1 and 2 differ/,
      ({ channels }) => channels.forEach((c) => c.copyWithin(middle, middle + 1)),
    ],
    ['dead-channel', /input 2 \(right ear\) is silent/, each(() => 0)],
    ['dead-channel', /nothing of output 1 arrives at input 2/, each((_, i) => 1e-4 * hiss(i))],
    ['dead-channel', /nothing of output 1 arrives at input 2/, each((x) => 1e-3 * x)],
    [
      'dead-channel',
      /input 8 \(loopback\)/,
      ({ channels }) => (channels[2] = channels[2].map((x) => 1e-4 * x)),
    ],
    [
      'poor-snr',
      /Poor signal-to-noise ratio: output 1 has \d+.\d dB at input 2/,
      each((x, i) => x + 0.1 * hiss(i)),
    ],
  ])('is repeated for %s, and named as %s', async ([kind, message, spoil]) => {
    const { lab, file, run, said } = campaign({ loopback: CABLE });
    let takes = 0;
    lab.spoil = (capture, request) => isTake(request) && takes++ === 0 && spoil(capture);
    const result = await run();
    expect(result.takes[0].repeated).toEqual([kind]);
    expect(said.find((text) => text.startsWith('The take at yaw 0° is repeated.'))).toMatch(message);
    expect(await worstErrorDb(file)).toBeLessThan(-40);
  });

  test('whose direct sound would be cut off is refused', async () => {
    const { lab, run } = campaign({ yawDeg: '0,30', loopback: CABLE, attempts: 1 });
    lab.spoil = ({ channels }) =>
      lab.yawDeg === 30 && channels.slice(0, 2).forEach((ear) => ear.copyWithin(0, 24));
    await expect(run()).rejects.toThrow('Moved: the sound arrives 3.0 ms earlier');
  });

  test('that stays bad stops the campaign, and is not saved', async () => {
    const { lab, file, folder, run } = campaign({ yawDeg: '0,30' });
    lab.spoil = (capture) => (capture.droppedOut = lab.yawDeg === 30);
    await expect(run()).rejects.toThrow(/yaw 30° failed 3 times\. Dropout.* 1 of 2 orientations is saved/);
    expect(readdirSync(folder).sort()).toEqual(['campaign.json', 'yaw0_pitch0.json', 'yaw0_pitch0.wav']);
    expect(existsSync(file)).toBe(false);
  });
});

test.for([
  ['an input would clip', { gain: 60 }, {}, /Clipping ahead.* Give --level -3\d/],
  [
    'a microphone hears nothing',
    {},
    { inputs: [1, 3] },
    /nothing of output 1 arrives at input 3 \(right ear\)/,
  ],
])('the ramp stops below the level if %s', async ([, room, settings, message]) => {
  const { lab, folder, run } = campaign(settings, simulatedLab(room));
  await expect(run()).rejects.toThrow(message);
  expect(gainToDb(peakOf(lab.requests.map(({ samples }) => samples)))).toBeLessThan(-29.9);
  expect(existsSync(folder)).toBe(false);
});

test('angles are lists and ranges, each direction once', () => {
  const yaws = (yawDeg) => orientationsOf({ yawDeg, pitchDeg: '0' }).map((each) => each.yawDeg);
  expect(yaws('0:90:360')).toEqual([0, 90, 180, 270]);
  expect(yaws('0.3:-0.1:0, 45')).toEqual([0.3, 0.2, 0.1, 0, 45]);
  for (const text of ['0:90', '0:0:90', '90:5:0', 'left', '0,', '1e9'])
    expect(() => yaws(text)).toThrow('--yaw cannot be');
});

describe('the head is turned', () => {
  test("by the user's command, which must succeed", async () => {
    const log = join(scratchFolder(), 'turns');
    await byTurntable(`echo {yaw} {pitch} > "${log}"`)({ yawDeg: -2.5, pitchDeg: 10 });
    expect(readFileSync(log, 'utf8').trim()).toBe('-2.5 10');
    await expect(byTurntable('exit {yaw}')({ yawDeg: 3, pitchDeg: 0 })).rejects.toThrow(
      '"exit 3" ended with code 3',
    );
    expect(() => checkTurntable('turn')).toThrow('has no {yaw}');
  });

  test('by a person, whose Enter counts only after the question', async () => {
    const terminal = Object.assign(new PassThrough(), { isTTY: true });
    const asked = [];
    const { turn } = byPrompt(terminal, (text) =>
      asked.push(text) === 1 ? terminal.write('\n\n') : terminal.end(),
    );
    await turn({ yawDeg: -30, pitchDeg: 0 });
    await expect(turn({ yawDeg: 0, pitchDeg: 0 })).rejects.toThrow('Nobody confirmed');
    expect(asked[0]).toBe('Turn the head to yaw -30° (to its right), then press Enter.');
  });
});
