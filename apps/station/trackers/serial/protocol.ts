import type { Attitude } from '../attitude.js';

/** What a decoder can do with what it reads. */
export interface Link {
  report(attitude: Attitude): void;
  /** Says in a sentence why a record was of no use. */
  complain(obstacle: string): void;
  send(command: string): void;
}

export interface SerialProtocol {
  name: string;
  defaultBaud: number;
  /** Repeated while no pose comes: the tracker may still be starting, or be switched on later. */
  start: string;
  /** Repeated while poses come. */
  upkeep?: string;
  stop?: string;
  /** Makes a reader for one opening of the port. Chunks may end anywhere. */
  decoder(link: Link): (chunk: Buffer) => void;
}

const LONGEST_LINE = 200;

/** Gives each line without its ending. Of a very long one, which starts with garbage, the end is kept. */
export function byLine(onLine: (line: string) => void): (chunk: Buffer) => void {
  let rest = '';
  return (chunk) => {
    const lines = (rest + chunk.toString('latin1')).split(/\r?\n/);
    rest = (lines.pop() ?? '').slice(-LONGEST_LINE);
    lines.forEach(onLine);
  };
}
