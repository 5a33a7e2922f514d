import { expect, test } from 'vitest';
import { Random } from '#base';
import { tracesIn } from '../../../../tests/support/traces.js';
import { AnalysisService } from '../analysis.service.js';
import { collectRatings } from '../collect-ratings.js';
import { zipOf } from '../export/archives.js';
import { openPanel, records } from '../export/testing/panel.js';
import { wholeExport } from '../export/whole-export.js';

const mushra = () => `title: Two levels
method: mushra
mushra: { anchors: [] }
training: { trials: 0 }
factors:
  system: { one: secretone.wav, two: secrettwo.wav }
reference: { signal: secretref.wav }
condition: { signal: $system }`;

/** Listener i gives "two" a grade of 10 i. The first marks the hidden reference down. */
async function panelOfFive() {
  const panel = await openPanel(mushra);
  const sessions = [];
  for (let i = 1; i <= 5; i++) {
    const distanceOf = ({ role, levels }) =>
      role !== 'condition' ? (i === 1 ? 0.5 : 0) : levels.system === 'two' ? 1 - i / 10 : 0.2;
    sessions.push(await panel.add(distanceOf));
  }
  const override = (i, decision) =>
    panel.database.override.create({
      data: { sessionId: sessions[i - 1].id, decision, reason: 'Planted had a cold' },
    });
  return { ...panel, override };
}

function analysedGrades(files) {
  const { analysed } = JSON.parse(files['statistics.json']).listeners;
  return records(files['ratings.csv'])
    .filter(({ participant, system }) => system === 'two' && analysed.includes(participant))
    .map(({ rating }) => Number(rating))
    .toSorted();
}

test('overrides follow their listeners into every draw of codes, and the last one counts', async () => {
  const panel = await panelOfFive();
  expect(analysedGrades(await panel.exported())).toEqual([20, 30, 40, 50]);
  await panel.override(1, 'include');
  await panel.override(4, 'exclude');
  for (const seed of [1, 2, 3]) {
    const files = await panel.exported(seed);
    expect(analysedGrades(files)).toEqual([10, 20, 30, 50]);
    expect(records(files['ratings.csv'])).toHaveLength(15);
    expect(files['text/method.txt']).toMatch(
      /left out 1 by the experimenter’s decision.*to include 1 .*to exclude 1 /s,
    );
  }
  await panel.override(1, 'rule');
  expect(analysedGrades(await panel.exported())).toEqual([20, 30, 50]);
});

test('a reason reaches an export only with free text', async () => {
  const { database, studyId, override } = await panelOfFive();
  await override(4, 'exclude');
  const traces = async (freeText) => {
    const collected = await collectRatings(database, studyId, new Random(1));
    return tracesIn('export', zipOf(await wholeExport(database, collected, { freeText })), ['Planted']);
  };
  expect(await traces(false)).toEqual([]);
  expect(await traces(true)).toContain('export/report.html: Planted');
});

test('the console gets one analysis for each state of a study, however often it asks', async () => {
  const panel = await panelOfFive();
  let built = 0;
  const service = new AnalysisService(panel.database, { run: async () => ({ report: String(++built) }) });
  const thrice = async () =>
    (await Promise.all([1, 2, 3].map(() => service.get(panel.studyId, {}))))
      .map(({ report }) => report)
      .join('');
  expect(await thrice()).toBe('111');
  await panel.override(2, 'exclude');
  expect(await thrice()).toBe('222');
  await panel.add(() => 0);
  expect(await thrice()).toBe('333');
});
