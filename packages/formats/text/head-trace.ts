import { InputError } from '#base';
import { fullColumn, hasColumn, readTable } from './table.js';

export interface HeadSample {
  timeS: number;
  yawDeg: number;
  pitchDeg: number;
}

/** Reads the columns `time_s`, `yaw_deg` and, if it is there, `pitch_deg`. Times never fall. */
export async function readHeadTrace(path: string): Promise<HeadSample[]> {
  const table = await readTable(path, { columns: ['time_s', 'yaw_deg'] });
  const times = fullColumn(table, 'time_s');
  const yaws = fullColumn(table, 'yaw_deg');
  const pitches = hasColumn(table, 'pitch_deg') ? fullColumn(table, 'pitch_deg') : [];
  if (times.length === 0) {
    throw new InputError('The head trace has no rows.', 'Add a time and a yaw under the header.', {
      file: path,
    });
  }
  const back = times.findIndex((time, i) => time < times[i - 1]);
  if (back >= 0) {
    const problem = `The time goes back from ${times[back - 1]} s to ${times[back]} s.`;
    throw new InputError(problem, 'Sort the rows by time.', { file: path, line: table.rows[back].line });
  }
  return times.map((timeS, i) => ({ timeS, yawDeg: yaws[i], pitchDeg: pitches[i] ?? 0 }));
}
