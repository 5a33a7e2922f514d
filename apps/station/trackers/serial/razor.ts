import { fromAircraft } from '../attitude.js';
import { byLine, type Link, type SerialProtocol } from './protocol.js';

const TEXT_RECORD = /#YPR=(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$/;

/** Binary frames have no mark of their own. The firmware answers this request with a token between two of them. */
const SYNC_REQUEST = '#s00';
const SYNC_TOKEN = '#SYNCH00\r\n';
const FRAME_BYTES = 12;
/** Floats read across a slipped boundary are mostly huge or tiny, which no measured angle is. */
const SMALLEST_DEG = 1e-9;

export function razor(format: 'text' | 'binary' = 'text'): SerialProtocol {
  const common = { name: `Razor AHRS, ${format},`, defaultBaud: 57600 };
  return format === 'text'
    ? { ...common, start: '#ot#o1', decoder: textDecoder }
    : { ...common, start: `#ob#o1#oe0${SYNC_REQUEST}`, upkeep: SYNC_REQUEST, decoder: binaryDecoder };
}

const textDecoder = (link: Link) =>
  byLine((line) => {
    const match = TEXT_RECORD.exec(line);
    const attitude = match && fromAircraft(match.slice(1).map(Number));
    if (attitude) link.report(attitude);
  });

function binaryDecoder(link: Link): (chunk: Buffer) => void {
  let bytes = Buffer.alloc(0);
  let inStep = false;

  function readFrame(): void {
    const angles = [0, 4, 8].map((at) => bytes.readFloatLE(at));
    const attitude = angles.every((deg) => deg === 0 || Math.abs(deg) > SMALLEST_DEG) && fromAircraft(angles);
    if (attitude) {
      bytes = bytes.subarray(FRAME_BYTES);
      return link.report(attitude);
    }
    inStep = false;
    link.send(SYNC_REQUEST);
  }

  return (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (;;) {
      const tokenAt = bytes.indexOf(SYNC_TOKEN);
      if (tokenAt >= 0 && (!inStep || tokenAt < FRAME_BYTES)) {
        bytes = bytes.subarray(tokenAt + SYNC_TOKEN.length);
        inStep = true;
      } else if (inStep && bytes.length >= FRAME_BYTES) readFrame();
      else break;
    }
    if (!inStep) bytes = bytes.subarray(-SYNC_TOKEN.length);
  };
}
