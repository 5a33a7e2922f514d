import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { onTestFinished } from 'vitest';
import { Random } from '#base';
import { buttonsOf, pageOf, planSession, procedureOf } from '#study';
import { scratchFolder } from '../../../../../tests/support/cli.js';
import { writeNoiseStudy } from '../../../../../tests/support/laboratory.js';
import { Database } from '../../../database/database.js';
import { addStudy } from '../../../studies/add-study.js';
import { collectRatings } from '../../collect-ratings.js';
import { wholeExport } from '../whole-export.js';

export const records = (csv) => parse(csv, { columns: true });

/** A study on the noise files, whose sessions are written straight into its database. */
export async function openPanel(sourceOf, folder = scratchFolder()) {
  const path = writeNoiseStudy(folder, '');
  writeFileSync(path, sourceOf(folder));
  const { id: studyId, prepared } = await addStudy(path, join(folder, 'data'));
  const database = await Database.open(join(folder, 'data'));
  onTestFinished(() => database.$disconnect());
  const station = await database.station.create({ data: { name: 'Planted Room' } });
  const { study } = prepared;
  let number = 0;

  /** `distanceOf` tells how far from the reference a button sounds to this listener, from 0 to 1. */
  async function add(
    distanceOf,
    { trials = Infinity, participant = {}, answers: given = {}, group = null } = {},
  ) {
    const seed = `planted-seed-${++number}`;
    const plan = planSession(study, seed);
    const random = new Random(seed);
    const answers = [...plan.entries()]
      .flatMap(([position, step]) => (step.kind === 'trial' ? { position, step } : []))
      .slice(0, trials)
      .map(({ position, step }) => {
        const distances = buttonsOf(study, step).map((entry) => distanceOf(entry, random));
        const grades = procedureOf(study).simulate(distances, random);
        const create = grades.flatMap((grade, button) => (grade === null ? [] : { button, grade }));
        return { position, heard: '[]', answeredAt: new Date(), durationMs: 12_345, ratings: { create } };
      });
    const asked = [...plan.entries()].flatMap(([position, step]) =>
      (pageOf(study, step)?.questions ?? [])
        .filter(({ name }) => name in given)
        .map(({ name }) => ({ position, question: name, value: JSON.stringify(given[name]) })),
    );
    return database.session.create({
      data: {
        study: { connect: { id: studyId } },
        station: { connect: { id: station.id } },
        participant: { create: { consentedAt: new Date(), ...participant } },
        trials: { create: answers },
        answers: { create: asked },
        group,
        number,
        seed,
        simulated: false,
        plan: JSON.stringify(plan),
      },
    });
  }

  async function exported(seed = 1, request = {}) {
    return wholeExport(database, await collectRatings(database, studyId, new Random(seed)), request);
  }
  return { folder, database, studyId, prepared, add, exported };
}
