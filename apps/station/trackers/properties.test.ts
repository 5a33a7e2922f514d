import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holds, mistyped, unlessRefused } from '../../../tests/support/properties.js';
import { polhemus } from './serial/polhemus.js';
import { razor } from './serial/razor.js';
import { formatSpec, parseSpec } from './spec.js';

test('a mistyped tracker is refused, or is written as it is read', () => {
  const texts = ['osc:9000,address=/head,order=ypr,unit=rad', 'fastrak:COM3,station=2,invert=yaw,mount=-90'];
  return holds(
    300,
    fc.asyncProperty(fc.oneof(...texts.map((text) => mistyped(text, [...',=:-+ 0w']))), async (text) => {
      const spec = await unlessRefused(() => parseSpec(text));
      if (spec) expect(parseSpec(formatSpec(spec))).toEqual(spec);
    }),
  );
});

const fields = (yawDeg) => [1, 2, 3, yawDeg, 0, 0].map((value) => value.toFixed(2).padStart(7)).join('');

test.each([
  ['Fastrak', polhemus('fastrak'), '\r\n', (yawDeg) => `01 ${fields(yawDeg)}\r\n`],
  ['Razor text', razor('text'), '\r\n', (yawDeg) => `#YPR=${yawDeg},0.00,0.00\r\n`],
  ['Razor binary', razor('binary'), '#SYNCH00\r\n', (yawDeg) => Float32Array.of(yawDeg, 0, 0).buffer],
])('%s gives every pose, wherever its stream is cut into chunks', (_, protocol, start, record) => {
  const yaws = fc.array(fc.integer({ min: -179, max: 179 }), { minLength: 1 });
  const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
  return holds(
    100,
    fc.property(fc.uint8Array({ maxLength: 11 }), yaws, sizes, (garbage, yawsDeg, chunkSizes) => {
      const stream = Buffer.concat([garbage, start, ...yawsDeg.map(record)].map((each) => Buffer.from(each)));
      const reported = [];
      const decode = protocol.decoder({
        report: ({ yawDeg }) => reported.push(yawDeg),
        complain() {},
        send() {},
      });
      for (let at = 0, i = 0; at < stream.length; i++)
        decode(stream.subarray(at, (at += chunkSizes[i % chunkSizes.length])));
      // Both trackers count yaw to the right.
      expect(reported).toEqual(yawsDeg.map((yawDeg) => expect.closeTo(-yawDeg, 6)));
    }),
  );
});
