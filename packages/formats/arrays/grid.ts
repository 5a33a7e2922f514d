import { InputError } from '#base';
import { meanOf, sumOf } from '#dsp';
import { degreesOf, fromCartesian, type Point } from '../sofa/coordinates.js';
import { fullColumn, readTable, type Table } from '../text/table.js';

export interface Grid {
  /** A distance of 0 for all means that the file has none. */
  points: Point[];
  /** They sum to 1. */
  weights?: number[];
}

const NAMES = {
  azimuth: /^(az|azi|azim|azimuth?)$/,
  elevation: /^(el|ele|elev|elevation)$/,
  colatitude: /^(col|colat|colatitude|zen|zenith|inclination|polar)$/,
  radius: /^(r|radius)$/,
  weight: /^(w|weights?)$/,
  x: /^x$/,
  y: /^y$/,
  z: /^z$/,
};
const HEADERS =
  'azimuth_deg and elevation_deg (or colatitude_deg; _rad for radians), or x, y and z in metres';
const METRES = new Map([
  ['cm', 0.01],
  ['mm', 0.001],
]);

const wordsOf = (heading: string): string[] => heading.toLowerCase().match(/[a-z]+|°/g) ?? [''];

const isHeader = (cells: string[]): boolean =>
  cells.filter((cell) => Object.values(NAMES).some((name) => name.test(wordsOf(cell)[0]))).length >
  Math.max(1, cells.length / 2);

function column(table: Table, name: keyof typeof NAMES): { values: number[]; unit: string } | undefined {
  const heading = table.header.find((each) => NAMES[name].test(wordsOf(each)[0]));
  if (heading === undefined) return undefined;
  return { values: fullColumn(table, heading), unit: wordsOf(heading).slice(1).at(-1) ?? '' };
}

function metres(table: Table, name: keyof typeof NAMES): number[] | undefined {
  const found = column(table, name);
  return found?.values.map((value) => value * (METRES.get(found.unit) ?? 1));
}

/** A table with a row for each channel, in their order. */
export async function readGrid(path: string): Promise<Grid> {
  const table = await readTable(path, { isHeader });
  const points = fromAngles(table) ?? fromPositions(table);
  if (!points) {
    const problem = `The header (${table.header.join(', ').slice(0, 200)}) names no directions.`;
    throw new InputError(problem, `Name the columns ${HEADERS}.`, { file: path });
  }
  if (points.length === 0)
    throw new InputError('The grid has no rows.', 'Add a row for each channel.', { file: path });
  const weights = column(table, 'weight')?.values;
  if (weights && !(meanOf(weights) > 0))
    throw new InputError('The weights have no positive sum.', 'Correct or remove the column.', {
      file: path,
    });
  return { points, weights: weights?.map((weight) => weight / sumOf(weights)) };
}

function fromPositions(table: Table): Point[] | undefined {
  const [x, y, z] = [metres(table, 'x'), metres(table, 'y'), metres(table, 'z')];
  return x && y && z && x.map((value, i) => fromCartesian([value, y[i], z[i]]));
}

function fromAngles(table: Table): Point[] | undefined {
  const [azimuth, elevation] = [column(table, 'azimuth'), column(table, 'elevation')];
  const vertical = elevation ?? column(table, 'colatitude');
  if (!azimuth || !vertical) return undefined;
  // Microphones all round a sphere have azimuths beyond 2 pi if those are degrees.
  const isSmall = azimuth.values.every((value) => Math.abs(value) < 6.3);
  const inDegrees = ({ values, unit }: typeof azimuth): number[] =>
    unit.startsWith('rad') || (isSmall && !/^(deg|°|grad)/.test(unit)) ? values.map(degreesOf) : values;
  const elevationsDeg = inDegrees(vertical).map((angle) => (elevation ? angle : 90 - angle));
  const outside = elevationsDeg.findIndex((angle) => Math.abs(angle) > 90.1);
  if (outside >= 0) {
    throw new InputError(
      `${vertical.values[outside]} is no ${elevation ? 'elevation (-90° to 90°)' : 'colatitude (0° to 180°)'}.`,
      `Check what the column holds, and name the columns ${HEADERS}.`,
      { file: table.file, line: table.rows[outside].line },
    );
  }
  const radii = metres(table, 'radius');
  return inDegrees(azimuth).map((azimuthDeg, i) => ({
    azimuthDeg,
    elevationDeg: elevationsDeg[i],
    distanceM: radii?.[i] ?? 0,
  }));
}
