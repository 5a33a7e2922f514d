import { InputError } from '#base';
import { wrapDeg } from '#dsp';
import { distanceBetweenM, ORIGIN, type Point, shifted } from '../sofa/coordinates.js';
import type { ResponseLayout } from '../sofa/responses.js';
import { DamagedSofa, type SofaFile } from '../sofa/sofa-file.js';
import type { Warn } from '../warn.js';
import { orientationKey } from './assemble.js';
import type { SetOptions, StatedSet } from './stated-set.js';

const SAME_PLACE_M = 0.1;
const SAME_RING_DEG = 0.5;
/** A grid with fewer directions than this on one ring has no rings, and gives a band around the horizon. */
const MIN_RING = 4;
const BAND_DEG = 5;
const OFF_FRONT_DEG = 45;

interface Measurement {
  index: number;
  view: Point;
  listener: Point;
  /** As seen from the listener's position, along the room's axes. */
  source: Point;
}

export interface Selection {
  angles: StatedSet['angles'];
  /** Counted from 0. */
  emitter: number;
  measurements: { index: number; angleDeg: number; pitchDeg: number }[];
}

/** Chooses the measurements that make up one source's set, and finds the angle that each states. */
export function selectMeasurements(
  sofa: SofaFile,
  layout: ResponseLayout,
  options: SetOptions,
  warn: Warn,
): Selection {
  const emitter = layout.emitters > 1 ? chooseSource(layout.emitters, options, warn) : 0;
  const all = readMeasurements(sofa, layout.measurements, emitter);
  const views = new Set(all.map(({ view }) => orientationKey(view.azimuthDeg, view.elevationDeg))).size;
  const places = views > 1 && views < all.length ? groupByPlace(all) : [all];
  if (layout.emitters > 1 && places.length > 1) warn('Of several positions in the room, the first was read.');
  const chosen = places[layout.emitters > 1 ? 0 : chooseSource(places.length, options, warn)];
  if (views === 1) {
    const measurements = horizontalPlane(chosen, warn).map(({ index, view, source }) => ({
      index,
      angleDeg: source.azimuthDeg - view.azimuthDeg,
      pitchDeg: view.elevationDeg,
    }));
    return { angles: 'source', emitter, measurements };
  }
  const sourceDeg = Math.round(wrapDeg(chosen[0].source.azimuthDeg));
  if (options.frontDeg === undefined && Math.abs(sourceDeg) > OFF_FRONT_DEG) {
    warn(`The file puts the source at ${sourceDeg}°. To face it at yaw 0, give --front ${sourceDeg}.`);
  }
  const measurements = chosen.map(({ index, view }) => ({
    index,
    angleDeg: view.azimuthDeg,
    pitchDeg: view.elevationDeg,
  }));
  return { angles: 'head', emitter, measurements };
}

function chooseSource(count: number, { emitter }: SetOptions, warn: Warn): number {
  if (emitter === undefined) {
    if (count > 1) warn(`The first of its ${count} sources was read. Choose another with --emitter.`);
    return 0;
  }
  if (Number.isInteger(emitter) && emitter >= 1 && emitter <= count) return emitter - 1;
  throw new InputError(`It has no source ${emitter}.`, `Give --emitter a number from 1 to ${count}.`);
}

export function readMeasurements(sofa: SofaFile, count: number, emitter: number): Measurement[] {
  const perMeasurement = (variable: string, index?: number) => {
    const points = sofa.points(variable, index);
    if (points.length > 1 && points.length !== count) {
      throw new DamagedSofa(`${variable} has ${points.length} entries for ${count} measurements`);
    }
    return (m: number) => points[points.length > 1 ? m : 0] ?? ORIGIN;
  };
  const view = perMeasurement('ListenerView');
  const listener = perMeasurement('ListenerPosition');
  const source = perMeasurement('SourcePosition');
  const offset = perMeasurement('EmitterPosition', emitter);
  return Array.from({ length: count }, (_, m) => ({
    index: m,
    view: view(m),
    listener: listener(m),
    source: shifted(shifted(source(m), offset(m), 1), listener(m), -1),
  }));
}

function groupByPlace(measurements: Measurement[]): Measurement[][] {
  const groups: Measurement[][] = [];
  for (const each of measurements) {
    const group = groups.find(
      ([first]) =>
        distanceBetweenM(first.listener, each.listener) < SAME_PLACE_M &&
        distanceBetweenM(first.source, each.source) < SAME_PLACE_M,
    );
    if (group) group.push(each);
    else groups.push([each]);
  }
  // Where only a view or two repeat, as 0 and 360 do, the positions merely follow the turning head.
  return groups.length > measurements.length / 2 ? [measurements] : groups;
}

/** The ring nearest to the horizon. The farthest sources come first, so that they win over nearer repeats. */
function horizontalPlane(measurements: Measurement[], warn: Warn): Measurement[] {
  const { elevationDeg } = measurements
    .map((each) => each.source)
    .reduce((a, b) => (Math.abs(b.elevationDeg) < Math.abs(a.elevationDeg) ? b : a));
  const within = (toleranceDeg: number) =>
    measurements.filter(({ source }) => Math.abs(source.elevationDeg - elevationDeg) < toleranceDeg);
  const ring = within(SAME_RING_DEG);
  const plane = ring.length >= MIN_RING ? ring : within(BAND_DEG);
  if (plane.length < measurements.length) {
    warn(`Of ${measurements.length} directions, the ${plane.length} nearest the horizontal plane were read.`);
  }
  return plane.sort((a, b) => Math.round(100 * b.source.distanceM) - Math.round(100 * a.source.distanceM));
}
