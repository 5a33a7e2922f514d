import { type FileOptions, InputError } from '#base';
import { type ArrayResponse, peakOf } from '#dsp';
import { isSofaFile, reading } from '../files/reading.js';
import { withSofaFile } from '../sofa/sofa-file.js';
import { type Warn, warnAbout } from '../warn.js';
import { readSignal } from '../wav/wav-file.js';
import { isAmbisonicCount, toN3d } from './ambisonics.js';
import { type Grid, readGrid } from './grid.js';
import { arrayFromSofa, type StatedArray } from './sofa-array.js';

export type ArrayOptions = FileOptions<'array'> & { warn?: Warn };

/** How far a microphone's distance from the centre may stray, as a share of the radius. */
const RADIUS_TOLERANCE = 0.1;
const LARGEST_RADIUS_M = 0.9;

/** Reads a SOFA file of an array, a WAV with its grid, or an Ambisonic response. Options overrule the file. */
export function readArray(path: string, options: ArrayOptions = {}): Promise<ArrayResponse> {
  const warn = warnAbout(path, options.warn);
  return reading(path, async () => {
    const isSofa = await isSofaFile(path);
    if (!isSofa && (options.measurement ?? 1) !== 1)
      throw new InputError('A WAV holds one measurement.', 'Leave out --measurement.');
    const stated: StatedArray = await (isSofa
      ? withSofaFile(path, (sofa) => arrayFromSofa(sofa, warn, options.measurement))
      : readSignal(path, options.warn));
    if (peakOf(stated.channels) === 0)
      throw new InputError(
        'It is silent: all its samples are zero.',
        'Use a file that holds impulse responses.',
      );
    const common = {
      kind: 'array',
      simulated: stated.simulated ?? false,
      sampleRateHz: stated.sampleRateHz,
    } as const;
    const namesSphere = (options.grid ?? options.radiusM ?? options.sphere) !== undefined;
    if (options.ambisonics && namesSphere)
      throw new InputError(
        'Ambisonic channels have no grid or sphere.',
        'Give --ambisonics, or --grid, --radius and --sphere.',
      );
    const grid = options.grid === undefined ? stated.grid : await readGrid(options.grid);
    if (grid && !options.ambisonics) return { ...common, ...onSphere(stated, grid, options, warn) };
    if (namesSphere || !(options.ambisonics || isAmbisonicCount(stated.channels.length))) {
      throw new InputError(
        `It has ${stated.channels.length} channel(s), and does not say where their microphones were.`,
        'Give --grid, --radius and --sphere.',
      );
    }
    return { ...common, layout: { type: 'ambisonic' }, channels: toN3d(stated, options.ambisonics, warn) };
  });
}

function onSphere(
  stated: StatedArray,
  { points, weights }: Grid,
  options: ArrayOptions,
  warn: Warn,
): Pick<ArrayResponse, 'layout' | 'channels'> {
  if (points.length !== stated.channels.length) {
    throw new InputError(
      `It has ${stated.channels.length} channels, but the grid has ${points.length} points.`,
      'Use the grid of this array: a header, then a row for each channel.',
    );
  }
  const usualM = points.map(({ distanceM }) => distanceM).sort((a, b) => a - b)[points.length >> 1];
  const kept = points.flatMap(({ distanceM }, i) =>
    Math.abs(distanceM - usualM) <= RADIUS_TOLERANCE * usualM ? i : [],
  );
  const isWhole = kept.length === points.length;
  if (!isWhole)
    warn(
      `Left out for lying off the sphere: ${points.length - kept.length} of its ${points.length} microphones.`,
    );
  const radiusM = options.radiusM ?? usualM;
  if (!(radiusM > 0 && radiusM <= LARGEST_RADIUS_M)) {
    const problem =
      radiusM > 0
        ? `A radius of ${Number(radiusM.toPrecision(3))} m is too large for a microphone array.`
        : "The sphere's radius is not stated.";
    throw new InputError(problem, 'Give it in metres, with --radius.');
  }
  const sphere = options.sphere ?? stated.sphere;
  if (!sphere) warn('The sphere is taken to be rigid. If it is not, say so with --sphere.');
  const directions = kept.map((i) => ({
    azimuthDeg: points[i].azimuthDeg,
    elevationDeg: points[i].elevationDeg,
  }));
  return {
    layout: {
      type: 'sphere',
      sphere: sphere ?? 'rigid',
      radiusM,
      directions,
      weights: isWhole ? weights : undefined,
    },
    channels: kept.map((i) => stated.channels[i]),
  };
}
