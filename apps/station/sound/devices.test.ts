import { expect, test } from 'vitest';
import { chooseAgain, chooseOutput } from './devices.js';

const devices = ['USB Audio 2', 'USB Audio', 'Built-in (hw:9,0)'].map((name, id) => ({ id, name }));
const choose = (wanted) => chooseOutput({ devices, problem: null }, wanted).id;

test('a device is chosen by number, whole name or a part that fits only one', () => {
  expect(['2', 'usb audio', 'built'].map(choose)).toEqual([2, 1, 2]);
});

test('anything else is refused with the choices', () => {
  expect(() => choose('usb')).toThrow('Give the number of one: 0 "USB Audio 2", 1 "USB Audio".');
  expect(() => choose('9')).toThrow('There is no sound device "9". Choose one of these: 0 "USB Audio 2"');
});

test('a number never leads to another device than it did at first', () => {
  const again = (wanted, formerName) => chooseAgain({ devices, problem: null }, wanted, formerName).id;
  expect(again('0', 'USB Audio')).toBe(1);
  expect(() => again('2', 'Unplugged')).toThrow('There is no sound device "2"');
  expect(again('built', 'Built-in (hw:8,0)')).toBe(2);
});
