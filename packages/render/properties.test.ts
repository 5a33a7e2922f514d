import fc from 'fast-check';
import { expect, test } from 'vitest';
import { responseAt } from '#dsp';
import { holds } from '../../tests/support/properties.js';
import { Engine, prepareSet, renderOffline, Transport } from './index.js';
import { convolutionErrorDb, mono, noise, noiseSet } from './testing/reference.js';

const integer = (min, max) => fc.integer({ min, max });

test('any signal through any set, at any block size and rate, is their convolution', () => {
  const shape = fc.record({
    frames: integer(1, 9000),
    tailFrames: fc.oneof(fc.constant(0), integer(1, 9000)),
    sampleRateHz: fc.constantFrom(8000, 16000, 44100, 48000, 96000),
  });
  const blocks = fc.constantFrom(64, 128, 256, 512, 1024);
  return holds(
    40,
    fc.property(shape, integer(1, 3000), blocks, fc.nat(2), (sizes, length, blockFrames, index) => {
      const set = noiseSet({ ...sizes, yawsDeg: [-40, 0, 90] });
      const x = noise(length, 1);
      const { yawDeg } = set.orientations[index];
      const { channels } = renderOffline(set, mono(x, set.sampleRateHz), { yawDeg, blockFrames });
      expect(channels[0]).toHaveLength(length + sizes.frames + sizes.tailFrames - 1);
      expect(convolutionErrorDb(channels, x, responseAt(set, index), 0, channels[0].length, 37)).toBeLessThan(
        -90,
      );
    }),
  );
});

const [RATE_HZ, BLOCK] = [8000, 64];
const dataset = prepareSet(noiseSet({ yawsDeg: [0, 60], frames: 900, sampleRateHz: RATE_HZ }), BLOCK);
const source = { signal: mono(noise(2000, 1), RATE_HZ), dataset };
const dry = { signal: mono(noise(1200, 2), RATE_HZ), dataset: null };
const trialOf = (sources, ceilingDb = Infinity) => ({
  sampleRateHz: RATE_HZ,
  stimuli: sources.map((each) => ({ sources: [each], gainDb: 0 })),
  fadeMs: 10,
  ceilingDb,
  minimumListeningS: 0.1,
});

/** What a listener does, and for how many blocks nothing more. */
const scripts = fc.array(
  fc.record({
    stimulus: fc.option(fc.nat(2)),
    restart: fc.boolean(),
    loop: fc.constantFrom(null, null, { startS: 0, endS: 0.1 }, { startS: 0.05, endS: 9 }),
    yawDeg: fc.constantFrom(0, 60, -200, NaN),
    blocks: fc.oneof(fc.nat(2), fc.nat(60)),
  }),
  { minLength: 1 },
);

/** Plays the script, stops, and waits for the fade. */
function perform(trial, script) {
  const samples = [];
  const engine = new Engine(trial, { blockFrames: BLOCK });
  for (const [playId, step] of [...script, { stimulus: null, yawDeg: 0, blocks: 3 }].entries()) {
    if (step.stimulus === null) engine.stop();
    else engine.play({ ...step, playId });
    engine.setPose({ yawDeg: step.yawDeg, pitchDeg: 0 });
    for (let block = 0; block < step.blocks; block++) {
      engine.process();
      samples.push(...engine.left);
    }
  }
  return { samples, engine };
}

test('whatever a listener does, the sound keeps under the ceiling, and a stop brings silence', () =>
  holds(
    60,
    fc.property(scripts, (script) => {
      const { samples, engine } = perform(trialOf([source, dry, source], -20), script);
      expect(samples.every((sample) => Math.abs(sample) <= 0.1)).toBe(true);
      expect([engine.isSilent, samples.slice(-BLOCK).some(Boolean)]).toEqual([true, false]);
    }),
  ));

test('a copy of a stimulus cannot be told from it by any way of switching', () =>
  holds(
    60,
    fc.property(scripts, (script) => {
      const copy = { ...source, signal: mono(source.signal.channels[0].slice(), RATE_HZ) };
      const trial = trialOf([source, dry, copy]);
      const withoutCopy = script.map((step) => ({
        ...step,
        stimulus: step.stimulus === 2 ? 0 : step.stimulus,
      }));
      const [a, b] = [script, withoutCopy].map((each) => perform(trial, each).samples);
      expect(a.reduce((most, sample, n) => Math.max(most, Math.abs(sample - b[n])), 0)).toBeLessThan(1e-5);
    }),
  ));

test('a stimulus counts as heard once, and only after it has sounded for the minimum time', () => {
  const timing = {
    sampleRateHz: RATE_HZ,
    stimuli: [0, 1, 2].map(() => [{ signalFrames: 2000, responseFrames: 900 }]),
    fadeMs: 10,
    minimumListeningS: 0.1,
  };
  return holds(
    200,
    fc.property(scripts, (script) => {
      const [sounded, heardAfter] = [
        [0, 0, 0],
        [[], [], []],
      ];
      let selected = 0;
      const transport = new Transport(
        timing,
        (kind, stimulus) => kind === 'heard' && heardAfter[stimulus].push(sounded[stimulus]),
        {
          blockFrames: BLOCK,
          rewind() {},
          select: (stimulus) => (selected = stimulus),
          sound: (_, count) => (sounded[selected] += count),
        },
      );
      for (const [playId, step] of script.entries()) {
        if (step.stimulus === null) transport.stop();
        else transport.play({ ...step, playId });
        transport.advance(step.blocks * BLOCK);
      }
      expect(heardAfter.map((each) => each.map((frames) => frames >= 800))).toEqual(
        sounded.map((frames) => (frames >= 800 ? [true] : [])),
      );
    }),
  );
});
