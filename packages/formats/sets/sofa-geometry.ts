import { InputError } from '#base';
import { wrapDeg } from '#dsp';
import { distanceBetweenM, fromSpherical, ORIGIN, type Point, shifted } from '../sofa/coordinates.js';
import type { ResponseLayout } from '../sofa/responses.js';
import { DamagedSofa, type SofaFile } from '../sofa/sofa-file.js';
import type { Warn } from '../warn.js';
import { orientationKey } from './assemble.js';
import type { SetOptions, StatedSet } from './stated-set.js';

const SAME_PLACE_M = 0.1;
/** A turning head may stray this far from its seat. */
const SAME_SEAT_M = 0.5;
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
  const places = groupByPlace(all, isFreeField(sofa));
  if (layout.emitters > 1 && places.length > 1) warn('Of several positions in the room, the first was read.');
  const chosen = places[layout.emitters > 1 ? 0 : chooseSource(places.length, options, warn, nounOf(places))];
  if (viewCount(chosen) === 1) {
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

export const isFreeField = (sofa: SofaFile): boolean =>
  /free.?field/i.test(sofa.attribute('RoomType')) && !/BRIR|Room/.test(sofa.attribute('SOFAConventions'));

const viewCount = (measurements: Measurement[]): number =>
  new Set(measurements.map(({ view }) => orientationKey(view.azimuthDeg, view.elevationDeg))).size;

const nounOf = (places: Measurement[][]): string =>
  places.some(([{ listener }]) => distanceBetweenM(listener, places[0][0].listener) >= SAME_PLACE_M)
    ? 'position'
    : 'source';

function chooseSource(count: number, { emitter }: SetOptions, warn: Warn, noun = 'source'): number {
  if (emitter === undefined) {
    if (count > 1) warn(`The first of its ${count} ${noun}s was read. Choose another with --emitter.`);
    return 0;
  }
  if (Number.isInteger(emitter) && emitter >= 1 && emitter <= count) return emitter - 1;
  throw new InputError(`It has no ${noun} ${emitter}.`, `Give --emitter a number from 1 to ${count}.`);
}

export function readMeasurements(sofa: SofaFile, count: number, emitter: number): Measurement[] {
  const perMeasurement = (variable: string, index?: number) => {
    const points = sofa.points(variable, index);
    if (points.length > 1 && points.length !== count) {
      throw new DamagedSofa(`${variable} has ${points.length} entries for ${count} measurements`);
    }
    return (m: number) => points[points.length > 1 ? m : 0] ?? ORIGIN;
  };
  if (sofa.shape('ListenerRotation')) return fromRotations(sofa, count);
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

/** Up to SOFA 0.4, ListenerRotation held the source's azimuth and elevation, and the source stood at the origin. */
function fromRotations(sofa: SofaFile, count: number): Measurement[] {
  const angles = sofa.numbers('ListenerRotation');
  if (angles.length !== 3 * count || !angles.every(Number.isFinite)) {
    throw new DamagedSofa(`ListenerRotation does not hold three angles for each of ${count} measurements`);
  }
  const positions = sofa.points('ListenerPosition');
  return Array.from({ length: count }, (_, m) => ({
    index: m,
    view: ORIGIN,
    listener: ORIGIN,
    source: fromSpherical(
      angles[3 * m],
      angles[3 * m + 1],
      (positions[m] ?? positions[0] ?? ORIGIN).distanceM,
    ),
  }));
}

/** Responses from different seats, or of a turning head to different sources, never make one set. */
function groupByPlace(measurements: Measurement[], freeField: boolean): Measurement[][] {
  const views = viewCount(measurements);
  if (views > 1 && views < measurements.length) {
    const places = groupBy(measurements, ['listener', 'source'], SAME_PLACE_M);
    // Where only a view or two repeat, as 0 and 360 do, the positions merely follow the turning head.
    if (places.length <= measurements.length / 2) return places;
  }
  if (freeField) return [measurements];
  return groupBy(measurements, ['listener'], views > 1 ? SAME_SEAT_M : SAME_PLACE_M);
}

function groupBy(measurements: Measurement[], keys: ('listener' | 'source')[], withinM: number) {
  const groups: Measurement[][] = [];
  for (const each of measurements) {
    const group = groups.find(([first]) =>
      keys.every((key) => distanceBetweenM(first[key], each[key]) < withinM),
    );
    if (group) group.push(each);
    else groups.push([each]);
  }
  return groups;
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
