import { describe, expect, test } from 'vitest';
import { operations } from '#operations';
import { trialCount } from '../plan/assignment.js';
import { parseStudy } from './parse-study.js';

const parse = (text) => parseStudy(text, 'study.yaml', operations);

const ROOMS = `title: Rooms
method: abchr
repetitions: 10
factors:
  room:
    hall: { early: 40, late: 320, omni: hall-o.sofa, directional: hall-d.sofa }
    studio: { early: 20, late: 160, omni: studio-o/, directional: studio-d/ }
  source: [omni, directional]
  mixing: { early: $room.early, late: $room.late }
reference: { signal: drums.wav, dataset: $room.$source }
condition:
  signal: drums.wav
  dataset: { synthesize: { model: late, measured: $room.$source, mixingTimeMs: $mixing } }
`;

describe('expansion', () => {
  test('a level may depend on another factor, and the reference on some factors only', () => {
    const { study, stimuli } = parse(ROOMS);
    expect(trialCount(study)).toBe(80);
    expect(stimuli).toHaveLength(4 + 8);
    const [open, hidden, condition] = study.trials.find(
      ([, , { levels }]) =>
        levels.room === 'studio' && levels.source === 'directional' && levels.mixing === 'late',
    );
    expect(hidden.stimulus).toBe(open.stimulus);
    expect(hidden.levels).toEqual({ room: 'studio', source: 'directional' });
    expect(stimuli[open.stimulus].sources[0].dataset).toEqual({ file: 'studio-d/', line: 7 });
    expect(stimuli[condition.stimulus].sources[0].dataset).toMatchObject({
      operation: 'synthesize',
      inputs: { measured: { file: 'studio-d/' } },
      parameters: { model: 'late', mixingTimeMs: 160, seed: 1 },
    });
  });

  test('a MUSHRA trial holds the conditions that share a reference, with its anchors', () => {
    const { study, stimuli } = parse(
      ROOMS.replace('abchr', 'mushra\nmushra: { anchors: [anchor35, mono-room] }'),
    );
    expect(study.trials).toHaveLength(4);
    for (const trial of study.trials) {
      expect(trial.map(({ role }) => role).join(' ')).toBe(
        'open-reference reference anchor35 mono-room condition condition',
      );
      expect(new Set(trial.map(({ levels }) => levels.room + levels.source)).size).toBe(1);
      expect(stimuli[trial[2].stimulus].sources[0].signal.parameters).toEqual({ cutoffHz: 3500 });
    }
  });

  test('the mono-room anchor of a trimmed reference is cut from the whole room', () => {
    const { study, stimuli } = parse(`
title: Tails
method: mushra
mushra: { anchors: [mono-room] }
factors: { bands: [8, 32] }
reference: { signal: a.wav, dataset: { trim: { dataset: a.sofa, beforeMs: 40 } } }
condition: { signal: a.wav, dataset: { synthesize: { model: late, measured: a.sofa, bands: $bands } } }
`);
    expect(stimuli[study.trials[0][2].stimulus].sources[0].dataset).toMatchObject({
      operation: 'trim',
      inputs: { dataset: { operation: 'mono', inputs: { dataset: { file: 'a.sofa' } } } },
    });
  });

  test('warns of what looks like a decimal comma in a list', () => {
    const warningsOf = (list) =>
      parse(
        `title: T\nmethod: abchr\nfactors: { hz: ${list} }\nreference: a.wav\ncondition:\n  signal: { lowpass: { signal: a.wav, cutoffHz: $hz } }`,
      ).warnings;
    expect(warningsOf('[3500,500, 7000]')).toEqual([expect.stringContaining('Line 3: every comma')]);
    expect(warningsOf('[3500,7000]')).toEqual([]);
  });

  test('trialFactors splits trials further', () => {
    expect(
      parse(ROOMS.replace('abchr', 'mushra\nmushra: { trialFactors: [mixing] }')).study.trials,
    ).toHaveLength(8);
  });

  test('levels keep their written order, numbers as names too', () => {
    const { study } = parse(
      ROOMS.replace('{ early: $room.early, late: $room.late }', '{ 320: 320, 20: 20 }'),
    );
    expect(study.factors[2].levels).toEqual(['320', '20']);
  });

  test('a factor that changes nothing is pointed out', () => {
    expect(parse(ROOMS.replace('$mixing', '80')).warnings).toEqual([
      expect.stringContaining('factor "mixing"'),
    ]);
  });

  test('texts and $$ keep their dollar sign', () => {
    const { study, stimuli } = parse(
      `${ROOMS.replaceAll('drums', () => '$$drums')}texts: { end: $10 are yours }`,
    );
    expect(study.texts.end).toBe('$10 are yours');
    expect(stimuli[0].sources[0].signal.file).toBe('$drums.wav');
  });
});

test.each([
  [
    'repetitions: 10',
    'repetitons: 10',
    /^study.yaml:3: A study has no key "repetitons". Use one of: method, repetitions/,
  ],
  [
    'repetitions: 10',
    'repetitions: ten',
    /^study.yaml:3: "repetitions" cannot be "ten". Correct it \(expected number\)/,
  ],
  ['method: abchr', 'method: abc', /^study.yaml:2: "method" cannot be "abc".*"abchr"/],
  ['title: Rooms\n', '', /^study.yaml:1: "title" is missing. Add it/],
  ['title: Rooms', 'title: Rooms: a test', /^study.yaml:1: This is not valid YAML.*quotes/],
  ['  source:', '\tsource:', /^study.yaml:8: This is not valid YAML.*spaces/],
  ['[omni, directional]', '[omni, omni]', /^study.yaml:8: "source" has the level "omni" twice/],
  ['[omni, directional]', '[]', /^study.yaml:8: The factor "source" has no levels/],
  ['  source:', '  rating:', /^study.yaml:8: The name "rating" is reserved/],
  ['$mixing', '$mix', /^study.yaml:13: There is no factor "mix". Use one of: \$room, \$source, \$mixing/],
  ['late: 160, ', '', /^study.yaml:7: The level "studio" of "room" has no "late"/],
  ['late: 160', 'late: soon', /^study.yaml:7: "synthesize.mixingTimeMs" cannot be "soon"/],
  ['late: $room.late', 'late: $mixing', /^study.yaml:9: \$mixing refers to itself/],
  ['mixingTimeMs', 'mixingTime', /^study.yaml:13: "synthesize" has no key "mixingTime".*mixingTimeMs/],
  ['synthesize:', 'synthesise:', /^study.yaml:13: No operation "synthesise" makes a dataset.*synthesize/],
  ['  signal: drums.wav\n', '', /^study.yaml:12: "condition.signal" is missing/],
  ['repetitions: 10', 'playback: { ceilingDb: 3 }', /^study.yaml:3: "playback.ceilingDb" cannot be 3/],
  [ROOMS, '', /^study.yaml:1: This is not a study file/],
])('with %j as %j, one message names line, cause and remedy', (from, to, message) => {
  expect(() => parse(ROOMS.replace(from, () => to))).toThrow(message);
});
