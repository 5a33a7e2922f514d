import { expect, test } from 'vitest';
import { chooseOutput } from './devices.js';

const devices = ['USB Audio 2', 'USB Audio', 'Built-in (hw:9,0)'].map((name, id) => ({ id, name }));
const choose = (wanted) => chooseOutput({ devices, problem: null }, wanted).id;

test('a device is chosen by number, whole name or a part that fits only one', () => {
  expect(['2', 'usb audio', 'built'].map(choose)).toEqual([2, 1, 2]);
});

test('anything else is refused with the choices', () => {
  expect(() => choose('usb')).toThrow('Give the number of one: 0 "USB Audio 2", 1 "USB Audio".');
  expect(() => choose('9')).toThrow('There is no sound device "9". Choose one of these: 0 "USB Audio 2"');
});
