import { Command } from 'commander';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { stationFields, stationOptions, toStationArguments, toStationOptions } from './station-options.js';

function parse(args) {
  const command = new Command();
  for (const each of stationOptions()) command.addOption(each);
  return z.object(stationFields).parse(command.parse(args, { from: 'user' }).opts());
}

test('values turn back into the arguments that gave them', () => {
  const args = '--output 3 --channels 4,3 --headphones a.wav --tracker osc --block 64 --memory 1.5'.split(
    ' ',
  );
  expect(toStationArguments({ ...parse(args), port: 1 })).toEqual(args);
  expect(toStationOptions(parse(args))).toMatchObject({ channels: [4, 3], memoryBytes: 1_500_000 });
  expect(toStationArguments(parse([]))).toEqual([]);
});

test.each(['--channels=0,1', '--channels=2,2', '--channels=3', '--memory=0', '--memory=8G'])(
  '%s is refused',
  (flag) => {
    expect(() => parse([flag])).toThrow('expected');
  },
);
