import { expect, it } from 'vitest';
import { convolve } from '../spectra/convolve.js';
import { errorDb, pulseRoom, recorded } from '../testing/measurement.js';
import { largestDifference, monoSignal, noise } from '../testing/signals.js';
import { maximumLengthSequence, mlsResponse, noiseResponse, repeatSignal } from './index.js';
import { correlateWithSequence } from './mls.js';

const RATE = 44100;
const room = pulseRoom(40, RATE, { t60S: 0.01, lengthS: 360 / RATE, deviation: 0.3 });

it.each([10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20])(
  'the sequence of order %i passes through every state',
  (order) => {
    const sequence = maximumLengthSequence(order);
    const seen = new Uint8Array(2 ** order);
    for (let i = 0, state = 0; i < sequence.length + order - 1; i++) {
      state = (2 * state + Number(sequence[i % sequence.length] < 0)) % 2 ** order;
      if (i >= order - 1) seen[state] = 1;
    }
    expect(seen.indexOf(0, 1)).toBe(-1);
  },
);

it('a sequence returns a response exactly', () => {
  const sequence = maximumLengthSequence(10);
  const steady = convolve(Float32Array.of(...sequence, ...sequence), room).slice(1023, 2046);
  const truth = new Float64Array(1023);
  truth.set(room);
  expect(largestDifference(correlateWithSequence(steady, sequence), truth)).toBeLessThan(1e-12);
});

it('four periods leave 6 dB less noise than one, at any level and offset', () => {
  const period = monoSignal(
    maximumLengthSequence(12).map((x) => 0.25 * x),
    RATE,
  );
  const [one, four] = [2, 5].map((count) => {
    const played = repeatSignal(period, count);
    const take = recorded(played, [[room]], { noiseRms: 0.001 }).channels[0].map((x) => x + 0.01);
    return errorDb(mlsResponse(monoSignal(take, RATE), played).response.channels[0], room, RATE, [
      0,
      RATE / 2,
    ]);
  });
  expect(one).toBeLessThan(-50);
  expect(Math.abs(one - four - 6)).toBeLessThan(0.7);
});

it('ten seconds from the middle of a noise return a response', () => {
  const played = monoSignal(noise(442000), RATE);
  const [take, heard] = [recorded(played, [[room]]), played].map(({ channels }) =>
    monoSignal(channels[0].subarray(1000), RATE),
  );
  expect(errorDb(noiseResponse(take, heard, 400).channels[0], room, RATE, [0, RATE / 2])).toBeLessThan(-60);
  expect(() => noiseResponse(take, heard, 60000)).toThrow('not 8 times as long');
});
