import { methodNamed, procedureOf, type Study } from '#study';
import type { CollectedRatings, ExportRow } from '../collect-ratings.js';
import { designColumns, faultColumn, participantColumn, simulatedColumn } from './columns.js';
import { type Column, type Sheet, sheetOf } from './sheet.js';

type CellName = Pick<ExportRow, 'role' | 'levels'>;

export function longSheet({ prepared: { study }, rows, simulated }: CollectedRatings): Sheet {
  return sheetOf<ExportRow>(
    'ratings',
    'One row a rating, without the training. Listeners whom the analysis leaves out are included.',
    [
      participantColumn,
      ...designColumns(study),
      {
        name: 'rating',
        description: `The ${methodNamed(study.method).rating}.`,
        cell: ({ rating }) => rating,
      },
      ...(procedureOf(study).columns ?? []).map((column): Column<ExportRow> => ({
        ...column,
        cell: ({ details }) => details?.[column.name] ?? null,
      })),
      faultColumn,
      simulatedColumn(simulated),
    ],
    rows,
  );
}

const keyOf = ({ factors }: Study, { role, levels }: CellName): string =>
  JSON.stringify([role, ...factors.map(({ name }) => levels[name])]);

/** Conditions first, in the study's order, which is the one that a repeated-measures dialog asks for. */
function cellsOf(study: Study, rows: ExportRow[]): CellName[] {
  const place = ({ role, levels }: CellName): number[] => [
    role === 'condition' ? 0 : 1,
    ...study.factors.map((factor) => factor.levels.indexOf(levels[factor.name])),
  ];
  const cells = [...new Map(rows.map((row) => [keyOf(study, row), row])).values()];
  return cells
    .map((cell) => ({ cell, place: place(cell) }))
    .toSorted((a, b) => a.place.map((index, i) => index - b.place[i]).find(Boolean) ?? 0)
    .map(({ cell }) => cell);
}

interface WideRow {
  participant: string;
  /** Of any one of the participant's ratings. */
  levels: ExportRow['levels'];
  ratings: Map<string, number[]>;
}

function meanColumn(study: Study, cell: CellName): Column<WideRow> {
  const { role, levels } = cell;
  const own = study.factors.flatMap(({ name }) => (name in levels ? [[name, levels[name]]] : []));
  const parts = [role === 'condition' ? 'rating' : role, ...own.map(([, level]) => level)];
  const what = [`role "${role}"`, ...own.map(([name, level]) => `${name} "${level}"`)].join(', ');
  const key = keyOf(study, cell);
  return {
    // Statistics programs take letters, digits and underscores.
    name: parts
      .join('_')
      .replace(/-(?=\d)/g, 'm')
      .replace(/[^\p{L}\p{N}]+/gu, '_')
      .replace(/_$/, ''),
    description: `The mean rating over the repetitions of ${what}. Empty if it was not rated.`,
    cell({ ratings }) {
      const given = ratings.get(key);
      return given ? Number((given.reduce((a, b) => a + b) / given.length).toFixed(12)) : null;
    },
  };
}

export function wideSheet({ prepared, rows, simulated }: CollectedRatings): Sheet {
  const { factors, groups } = prepared.study;
  const study = { ...prepared.study, factors: factors.filter(({ name }) => name !== groups?.by) };
  const groupColumns = factors
    .filter(({ name }) => name === groups?.by)
    .map(({ name }): Column<WideRow> => ({
      name,
      description: "The participant's group.",
      cell: ({ levels }) => levels[name],
    }));
  const people = new Map<string, WideRow>();
  for (const row of rows) {
    const { participant, levels, rating } = row;
    const own = people.get(participant) ?? { participant, levels, ratings: new Map<string, number[]>() };
    people.set(participant, own);
    const key = keyOf(study, row);
    own.ratings.set(key, [...(own.ratings.get(key) ?? []), rating]);
  }
  return sheetOf<WideRow>(
    'ratings-wide',
    'One row a participant, and one column a condition, hidden reference or anchor.',
    [
      participantColumn,
      ...groupColumns,
      ...cellsOf(study, rows).map((cell) => meanColumn(study, cell)),
      simulatedColumn(simulated),
    ],
    [...people.values()],
  );
}
