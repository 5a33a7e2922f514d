import { z } from 'zod';
import { InputError } from '#base';
import { type Room, ROOM_VERSION } from '#dsp';
import { reading } from '../files/reading.js';
import { writeFileAtomically } from '../files/writing.js';
import { readText } from '../text/decode-text.js';
import { roomSchema } from './room-schema.js';

const AGAIN = 'Correct it, or make the file again with "auralab analyze".';
const heading = z.object({ kind: z.literal('room'), version: z.unknown().optional() });

export const readRoom = (path: string): Promise<Room> =>
  reading(path, async () => decodeRoom(await readText(path)));

export const writeRoom = (path: string, room: Room): Promise<void> =>
  writeFileAtomically(path, encodeRoom(room));

export const encodeRoom = (room: Room): string => `${layOut(room, '')}\n`;

export function decodeRoom(text: string): Room {
  const value = parseJson(text);
  const head = heading.safeParse(value).data;
  if (!head)
    throw new InputError(
      'This is not a room file: it lacks "kind": "room".',
      'Make one with "auralab analyze".',
    );
  if (typeof head.version === 'number' && head.version > ROOM_VERSION) {
    throw new InputError(
      `The room file has version ${head.version}, from a newer Auralab; this one reads up to version ${ROOM_VERSION}.`,
      'Update Auralab.',
    );
  }
  const parsed = roomSchema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;
  throw new InputError(describeIssue(parsed.error.issues[0]), AGAIN);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    throw new InputError(
      'This is not valid JSON.',
      'Look for a missing or extra comma, quote or bracket, a decimal comma, or a comment.',
      {
        line,
      },
    );
  }
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const name = z.core.toDotPath(issue.path) || 'The room';
  if (issue.code === 'unrecognized_keys') return `${name} has no key "${issue.keys[0]}".`;
  if (issue.code !== 'custom' && issue.input === undefined) return `${name} is missing.`;
  const isPlain = issue.code !== 'custom' && typeof issue.input !== 'object';
  return `${name} ${isPlain ? `cannot be ${JSON.stringify(issue.input)}` : 'is wrong'}: ${issue.message}.`;
}

/** A list of numbers, and a reflection, take one line each. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  const parts = entries.map(([key, each]) => (isList ? '' : `"${key}": `) + layOut(each, `${indent}  `));
  if (isList && value.every((each) => typeof each === 'number')) return `[${parts.join(', ')}]`;
  if ('timeMs' in value) return `{ ${parts.join(', ')} }`;
  const lines = parts.map((part) => `${indent}  ${part}`).join(',\n');
  return isList ? `[\n${lines}\n${indent}]` : `{\n${lines}\n${indent}}`;
}
