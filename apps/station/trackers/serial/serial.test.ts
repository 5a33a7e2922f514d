import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../../../tests/support/cli.js';
import { hasPseudoTerminal, plugIn } from '../testing/pseudo-terminal.js';
import { tracked } from '../testing/wire.js';

beforeEach(({ skip }) => skip(!hasPseudoTerminal, 'Python or serialport is not installed'));

const eventually = (check) => vi.waitFor(check, { timeout: 5000, interval: 10 });

async function overSerial(kind, options = '') {
  const path = join(scratchFolder(), 'tty');
  const device = await plugIn(path);
  const { head, poses } = await tracked(`${kind}:${path}${options}`);
  await eventually(() => expect(device.commands).not.toBe(''));
  async function trickle(...parts) {
    const bytes = Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
    for (let at = 0; at < bytes.length; at += 7) await sleep(1, device.write(bytes.subarray(at, at + 7)));
  }
  return { path, device, head, poses, trickle };
}

test('Fastrak: touching fields, other stations, error letters and garbage', async () => {
  const { device, head, poses, trickle } = await overSerial('fastrak');
  expect(device.commands).toMatch(/^C+$/);
  await trickle(
    '0.25   5.00  -1.75\r\n',
    '01    1.50  -2.25  10.00-170.25   5.00  -1.75\r\n',
    '02   20.40 -61.06  30.01-150.70 -42.08 156.93\r\n',
    '01d   1.50  -2.25  10.00-171.00   5.00  -1.75\r\n',
    '01    1.50  -2.25  10.00-17\xff.00   5.00  -1.75\r\n',
    '01    1.50  -2.25  10.00-17.00   5.00  -1.75\r\n',
    '01    1.50  -2.25  10.00-972.00   5.00  -1.75\r\n',
    '\0\xfe01 -101.50-102.25-110.00-173.50   6.00  -1.75\r\n',
  );
  await eventually(() =>
    expect(poses).toEqual([
      [170.25, 5],
      [173.5, 6],
    ]),
  );
  head.close();
  await eventually(() => expect(device.commands).toMatch(/c$/));
});

test('Patriot: the chosen station, and a hint while only the other sends', async () => {
  const { device, head, poses, trickle } = await overSerial('patriot', ',station=2,baud=9600');
  expect(device.commands).toMatch(/^(C\r)+$/);
  await trickle('01     1.500   -2.250   10.000  -20.000    5.000   -1.750 \r\n');
  await eventually(() => expect(head.status.description).toContain('try station=1'));
  await trickle('02     1.500   -2.2\r\n', '02     1.500   -2.250   10.000 -120.125   -5.500   -1.750 \r\n');
  await eventually(() => expect(poses).toEqual([[120.125, -5.5]]));
});

test('Razor text: garbled lines are passed over', async () => {
  const { device, poses, trickle } = await overSerial('razor');
  expect(device.commands).toContain('#ot#o1');
  await trickle('1.00\r\n#YPR=-30.50,10.00,2.00\r\n#YPR=nan,1.00,1.00\r\n#YPR=3100,10.00,2.00\r\n');
  await trickle('#YPR=-31.00,,2.00\r\n#YPR=-3#YPR=-32.00,11.00,2.00\r\n');
  await eventually(() =>
    expect(poses).toEqual([
      [30.5, 10],
      [32, 11],
    ]),
  );
});

test('a jump counts only once a second record bears it out', async () => {
  const { device, poses } = await overSerial('razor');
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  device.write([10, 91, 12, 120, 121].map((yaw) => `#YPR=-${yaw}.00,0.00,0.00\r\n`).join(''));
  while (poses.at(-1)?.[0] !== 121) await sleep(5);
  expect(poses.map(([yawDeg]) => yawDeg)).toEqual([10, 12, 121]);
});

test('Razor binary: waits for the token, and finds its step again after a lost byte', async () => {
  const { device, poses, trickle } = await overSerial('razor', ',format=binary');
  const frame = (yaw) => Buffer.from(Float32Array.of(yaw, 10.25, 2.3).buffer);
  const token = '#SYNCH00\r\n';
  expect(device.commands).toMatch(/^#ob#o1.*#s00/);
  await trickle(frame(-5), token, frame(-30.5), token, frame(-31.5), frame(-32).subarray(1), frame(-33));
  await trickle(frame(-34), token, frame(NaN), token, frame(-35.5));
  await eventually(() =>
    expect(poses).toEqual([
      [30.5, 10.25],
      [31.5, 10.25],
      [35.5, 10.25],
    ]),
  );
});

test('an unplugged tracker is started again when it returns', async () => {
  const { path, device, head, poses } = await overSerial('razor');
  await device.unplug();
  await eventually(() => expect(head.status.description).toContain('Plug the tracker in'));
  const again = await plugIn(path);
  await eventually(() => expect(again.commands).toContain('#o1'));
  again.write('#YPR=-40.00,0.00,0.00\r\n');
  await eventually(() => expect([poses, head.status.lost]).toEqual([[[40, 0]], false]));
});

test('refuses a port that is missing or in use', async () => {
  const { path } = await overSerial('razor');
  await expect(tracked(`razor:${path}-2`)).rejects.toThrow('Plug the tracker in');
  await expect(tracked(`razor:${path}`)).rejects.toThrow('Close the program');
});
