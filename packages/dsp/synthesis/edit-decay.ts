import { InputError } from '#base';
import { type BandCells, LONGEST_ROOM_S, REFLECTION_RANGE_DB, type Room } from '../datasets/room.js';
import { octaveMean, roomCriteria } from '../rooms/criteria.js';
import { clamp, rounded, valueAtHz } from './numbers.js';
import { frontalResponse } from './room-parts.js';

/** Up to here a room's geometry shows, so cells keep their times and change their levels. Later ones are stretched. */
const EARLY_MS = 80;
const ROUNDS = 3;
const CLOSE_ENOUGH = 0.01;
const LARGEST_FACTOR = 10;

interface DecayTimes {
  middleS: number;
  atHz(hz: number): number;
}

/** The room as if its walls absorbed more or less: T30 at 500 Hz and 1 kHz is `decayTimeS`, and all bands scale alike. */
export function withDecayTime(room: Room, decayTimeS: number): Room {
  const times = decayTimesOf(room);
  let factor = decayTimeS / times.middleS;
  if (factor > LARGEST_FACTOR || factor < 1 / LARGEST_FACTOR) {
    throw new InputError(
      `The room decays in ${times.middleS.toFixed(2)} s, which can be changed by a factor of ${LARGEST_FACTOR} at most.`,
      'Choose a nearer decay time, in seconds.',
    );
  }
  for (let round = 1; ; round++) {
    const edited = scaled(room, factor, times);
    const miss = round < ROUNDS ? decayTimeS / decayTimesOf(edited).middleS : 1;
    if (Math.abs(miss - 1) < CLOSE_ENOUGH) return edited;
    factor *= miss;
  }
}

function decayTimesOf(room: Room): DecayTimes {
  const { bands } = roomCriteria(frontalResponse(room).whole, room.sampleRateHz, { ear: 'mean' });
  const middleS = octaveMean(bands, 't30', [500, 1000]) ?? octaveMean(bands, 't20', [500, 1000]);
  if (middleS === null)
    throw new InputError(
      'The room has no measurable decay time at 500 Hz and 1 kHz.',
      'Analyse a longer response, or choose a longer decay time.',
    );
  const [centresHz, timesS] = [bands.map(({ hz }) => hz), bands.map(({ t30, t20 }) => t30 ?? t20 ?? middleS)];
  return { middleS, atHz: (hz) => valueAtHz(centresHz, timesS, hz) };
}

function scaled(room: Room, factor: number, times: DecayTimes): Room {
  const { diffuse, onsetFrame } = room;
  const changeDb = (timeMs: number, decayS: number): number => (0.06 * timeMs * (1 - 1 / factor)) / decayS;
  const scaledBand = (band: BandCells): BandCells => {
    const { endsMs } = band;
    const middleMs = (i: number): number =>
      i === 0 ? 0 : Math.min(EARLY_MS, (endsMs[i - 1] + endsMs[i]) / 2);
    const changed = (levelDb: number, i: number): number =>
      rounded(Math.max(-300, levelDb + changeDb(middleMs(i), times.atHz(band.hz))), 1);
    return {
      ...band,
      endsMs: endsMs.map((endMs) => rounded(endMs + Math.max(0, endMs - EARLY_MS) * (factor - 1), 2)),
      leftDb: band.leftDb.map(changed),
      rightDb: band.rightDb.map(changed),
      tailDbPerS: Math.min(-0.1, rounded(band.tailDbPerS / factor, 1)),
    };
  };
  return {
    ...room,
    frames: Math.round(
      Math.min(
        LONGEST_ROOM_S * room.sampleRateHz,
        onsetFrame + (room.frames - onsetFrame) * Math.max(1, factor),
      ),
    ),
    reflections: room.reflections.map((each) => ({
      ...each,
      levelDb: rounded(clamp(each.levelDb + changeDb(each.timeMs, times.middleS), ...REFLECTION_RANGE_DB), 1),
    })),
    diffuse:
      diffuse.form === 'refined'
        ? { ...diffuse, octaves: diffuse.octaves.map(scaledBand), thirds: diffuse.thirds.map(scaledBand) }
        : {
            ...diffuse,
            bands: diffuse.bands.map((band) => ({ ...band, endS: rounded(band.endS * factor, 4) })),
          },
  };
}
