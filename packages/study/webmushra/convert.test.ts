import { describe, expect, test } from 'vitest';
import { isWebMushra, paddingNotices, parseStudy, partsOf, planSession, trialCount } from '../index.js';
import { convertWebMushra, findAudio } from './index.js';

const convert = (text) => convertWebMushra(text, 'c.yaml', { operations: [] });
const config = (...pages) => `testname: T\npages:\n${pages.map((page) => `  - ${page}\n`).join('')}`;
const trial = (type, id, more = '') =>
  `{ type: ${type}, id: ${id}, reference: r.wav, stimuli: { b: b.wav, a: a.wav }, ${more} }`;
const mushra = (id, more) => trial('mushra', id, more);
const generic = (id) => `{ type: generic, id: ${id}, content: Text of ${id} }`;

/** The names of a session's pages and trials, in order. */
function course({ study }, seed) {
  return planSession(study, String(seed)).flatMap((step) => {
    if (step.kind === 'trial') return study.trials[step.trial][0].levels.item;
    return step.kind === 'page' ? study.pages[step.page].name : [];
  });
}

test('a study file is not taken for a config, nor the other way round', () => {
  const configs = ['testname: x', 'pages: # all\n\n- type: mushra', '{"pages": []}', '  testId: x'];
  expect(configs.filter(isWebMushra)).toEqual(configs);
  expect(['title: x\npages:\n  a: {}', 'method: mushra\npages:\n- a', ''].filter(isWebMushra)).toEqual([]);
});

test('a random list shuffles its own members, and an inner list moves as one piece', () => {
  const inner = `[${generic('intro')}, [random, ${mushra('x')}, ${mushra('y')}]]`;
  const converted = convert(config(generic('first'), `[random, ${inner}, ${mushra('z')}]`, mushra('last')));
  const orders = new Set(Array.from({ length: 60 }, (_, seed) => course(converted, seed).join(' ')));
  expect([...orders].toSorted()).toEqual([
    'first intro x y z last',
    'first intro y x z last',
    'first z intro x y last',
    'first z intro y x last',
  ]);
  expect(converted.study.parts).toBeUndefined();
  expect(planSession(converted.study, '1').map(({ kind }) => kind)).not.toContain('instructions');
});

test('each stimulus keeps its name and file, and the written study is the same study', () => {
  const converted = convert(
    config(
      '{ type: mushra, id: 007, createAnchor35: True, reference: r.wav, stimuli: { 64: b.wav, 32: $a.wav } }',
      trial('bs1116', '007', 'enableLooping: true'),
      mushra('trainingItem', 'createAnchor35: true'),
    ),
  );
  const { study, stimuli, source } = converted;
  const heard = study.trials[0].map(({ role, levels, stimulus }) => {
    const { file, parameters } = stimuli[stimulus].sources[0].signal;
    return [levels.condition ?? role, file ?? parameters.cutoffHz];
  });
  expect(heard).toEqual([
    ['open-reference', 'r.wav'],
    ['reference', 'r.wav'],
    ['anchor35', 3500],
    ['64', 'b.wav'],
    ['32', '$a.wav'],
  ]);
  expect(course(converted, 1)).toEqual(['007', '007-2', '007-2', 'trainingItem']);
  expect(partsOf(study).map(({ name, methodSettings }) => [name, methodSettings.looping])).toEqual([
    ['mushra', 'forbidden'],
    ['abchr', 'on'],
    ['training', 'forbidden'],
  ]);
  expect(study.playback).toMatchObject({ matchLoudness: false });
  expect(parseStudy(source, 'study.yaml', []).study).toEqual(study);
});

test('a paired page hides the reference beside each stimulus', () => {
  const { study } = convert(config(trial('paired_comparison', 'p', "name: Pair, unforced: I don't know")));
  expect(study.trials.map((each) => each.map(({ role, levels }) => levels.condition ?? role))).toEqual([
    ['open-reference', 'reference', 'b'],
    ['open-reference', 'reference', 'a'],
  ]);
  expect(study.methodSettings.tie).toBe("I don't know");
  expect(study.items).toEqual([{ name: 'p', text: '**Pair**' }]);
});

test('Likert pages keep their scales’ values, and their number of trials', () => {
  const scale = '[{ value: 5, label: Good }, { value: -1, label: Bad }]';
  const likert = (type, more, response = scale) =>
    `{ type: likert_${type}_stimulus, stimuli: { a: a.wav, b: b.wav, c: c.wav }, response: ${response}, ${more} }`;
  const { study, leftOut } = convert(
    config(
      likert('multi', 'id: all'),
      likert('single', 'id: each', `[${scale}, [{ value: x }, { value: y, label: Why }]]`),
      likert('single', 'id: drawn, maxStimuli: 2'),
      likert('single', 'id: first, maxStimuli: 1, randomize: false'),
      likert('multi', 'id: tick', '[{ value: listened }]'),
    ),
  );
  expect(course({ study }, 1).join(' ')).toBe('all each each each drawn drawn first');
  expect(study.trials.at(-1)[0].levels.condition).toBe('a');
  expect(partsOf(study)[1].methodSettings.scales.map(({ categories }) => categories)).toEqual([
    [
      { value: 5, label: 'Good' },
      { value: -1, label: 'Bad' },
    ],
    ['x', { value: 'y', label: 'Why' }],
  ]);
  expect(leftOut).toMatchObject([{ id: 'tick' }]);
});

test('what cannot be run is named, in the warnings and in the written study', () => {
  const { warnings, leftOut, source, study } = convert(
    `language: fr\ncolour: red\n${config(
      mushra('m', 'showConditionNames: true, randomize: false, showWaveform: false, own: 1'),
      '{ type: spatial, id: where }',
      '{ type: finish, questionnaire: [{ type: slider, name: mood }] }',
    )}`,
  );
  expect(leftOut).toMatchObject([{ type: 'spatial', id: 'where', line: 6 }]);
  for (const word of ['spatial', '"fr"', 'colour', 'showConditionNames', 'randomize', '"own"', 'slider']) {
    expect(warnings.join('\n')).toContain(word);
    expect(source).toContain(word);
  }
  expect(warnings.join('\n')).not.toContain('showWaveform');
  expect(trialCount(study)).toBe(1);
  expect(() => convert(config('{ type: ranking, id: r }'))).toThrow(/c\.yaml:3: .*"ranking"/);
});

test('nobody consents before the texts that lead up to the consent', () => {
  const consent = (id, must) => `{ type: consent, id: ${id}, content: Agree ${id}, mustConsent: ${must} }`;
  const converted = convert(
    config(generic('info'), consent('one', true), consent('two', false), mushra('m')),
  );
  expect(converted.study.texts.consent).toBe('Text of info\n\nAgree one');
  expect(course(converted, 1)).toEqual(['two', 'm']);
  expect(converted.study.pages[0].questions[0].options.map(({ value }) => value)).toEqual(['yes', 'no']);
});

test('the finish page’s questionnaire keeps its answers’ values, and whom they identify', () => {
  const fields = [
    '{ type: text, name: email, label: eMail }',
    '{ type: text, name: participant, label: Your nickname }',
    '{ type: text, name: model, label: <b>Headset</b> }',
    '{ type: number, name: age, label: Age, min: 18, max: 99, optional: true }',
    '{ type: likert, name: 1st, label: First?, response: [{ value: 2, label: No }, { value: 1, label: Yes }] }',
    '{ type: long_text, name: notes, label: Notes }',
  ];
  const finish = `{ type: finish, name: Done, popupContent: Bye, questionnaire: [${fields}] }`;
  const { pages, texts } = convert(config(mushra('m'), finish)).study;
  expect(pages[0].questions).toMatchObject([
    { name: 'email', type: 'email', identifying: true, required: true },
    { name: 'participant-2', type: 'text', identifying: true },
    { label: 'Headset', identifying: false },
    { type: 'age', min: 18, max: 99, required: false },
    {
      name: 'question-1st',
      options: [
        { value: '2', label: 'No' },
        { value: '1', label: 'Yes' },
      ],
    },
    { type: 'text', long: true },
  ]);
  expect([pages[0].text, texts.end]).toEqual(['# Done', 'Bye']);
});

describe('text that is not valid YAML', () => {
  const page = (content) =>
    `pages:\n- type: mushra\n  content: ${content}\n  reference: r.wav\n  stimuli:\n    a: a.wav\n`;
  test.each([
    ['Note: listen', 'Note: listen'],
    ['Listen to:', 'Listen to:'],
    ['One\n    two: three\n\n    four', 'One two: three four'],
    ['\n    <p>Tip: loop</p>', 'Tip: loop'],
    ['"Good" is better than "Fair".', '"Good" is better than "Fair".'],
    ["'It's this'", "It's this"],
    ['<span style="color: #c00">Red</span> text', 'Red text'],
    ['Plain # remark', 'Plain'],
    ['"<p>One</p>\n  <p>two: three</p>"', 'One\n\ntwo: three'],
    ['% of all', '% of all'],
    ['|\n    name: kept\n    too', 'name: kept too'],
  ])('%j', (content, text) => {
    expect(convert(page(content).replaceAll('\n', '\r\n')).study.items[0].text).toBe(text);
  });

  test('a fault has the config’s own line', () => {
    expect(() => convert(`${page('a: b\n    c: d')}  enableLooping: perhaps`)).toThrow(
      /^c\.yaml:8: "enableLooping"/,
    );
    expect(() => convert(page('Text\n    createAnchor35: true'))).toThrow(
      /^c\.yaml:3: This is not valid YAML/,
    );
    expect(() => convert(config('{ type: mushra, id: m, stimuli: { a: a.wav } }'))).toThrow(
      /:3: "reference" is missing/,
    );
  });

  test('merged and repeated keys', () => {
    const { study, warnings } = convert(config(`&base ${mushra('m')}`, '{ <<: *base, id: x, id: n }'));
    expect(study.items.map(({ name }) => name)).toEqual(['m', 'n']);
    expect(warnings).toContain('"id" is given again on line 4, and that value is used.');
  });
});

describe('audio', () => {
  const find = (paths, present, confined = false) =>
    findAudio(
      paths.map((path, i) => ({ path, line: i + 1 })),
      { has: (path) => present.includes(path), levelsUp: 2, confined },
    );

  test('is found from the web root, or without its outer folders', () => {
    expect(find(['/s/a%20b.wav', 's\\c.wav'], ['../../s/a b.wav', '../../s/c.wav'])).toEqual([
      '../../s/a b.wav',
      '../../s/c.wav',
    ]);
    expect(find(['configs/x/a.wav', 'configs/x/b.wav'], ['a.wav', 'b.wav'])).toEqual(['a.wav', 'b.wav']);
  });

  test('of two conditions is never taken for one file', () => {
    expect(() => find(['low/a.wav', 'high/a.wav'], ['a.wav', 'low/a.wav'])).toThrow(
      /^Line 2: Audio is missing: high\/a\.wav\./,
    );
  });

  test('stays in its folder, and is not fetched', () => {
    expect(() => find(['x/../../a.wav'], ['../a.wav'], true)).toThrow(/leads out/);
    expect(() => find(['x/%2e%2e/%2e%2e/a.wav'], ['x/../../a.wav'], true)).toThrow(/missing/);
    expect(() => find(['https://example.org/a.wav'], [])).toThrow(/fetches nothing/);
  });

  test('of unequal length gets a notice', () => {
    const { study } = convert(config(mushra('m')));
    expect(paddingNotices(study, [10, 10, 10])).toEqual([]);
    expect(paddingNotices(study, [10, 9.976, 10])).toEqual([
      expect.stringMatching(/24 ms of silence: b in "m"\.$/),
    ]);
    expect(paddingNotices(study, [8, 10, 10])).toEqual([
      expect.stringMatching(/2\.0 s of silence: the reference in "m"\. That is enough/),
    ]);
  });
});
