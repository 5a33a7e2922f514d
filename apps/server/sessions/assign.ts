import { BadRequestException } from '@nestjs/common';
import { InputError } from '#base';
import { type Assignment, nextAssignment, type Study } from '#study';
import type { Database } from '../database/database.js';

interface NewSession {
  studyId: string;
  simulated: boolean;
  seed: string;
  group?: string;
}

/**
 * Call it within the transaction that creates the session. Whoever has declined or withdrawn holds no turn, so the
 * next participant takes their place; and simulated listeners take turns among themselves.
 */
export async function assign(
  sessions: Database['session'],
  study: Study,
  { studyId, simulated, seed, group }: NewSession,
): Promise<Assignment> {
  if (study.groups?.assign === 'experimenter' && group === undefined && !simulated)
    throw new BadRequestException(`Choose the participant's group: ${study.groups.levels.join(', ')}.`);
  const rows = await sessions.findMany({
    where: { studyId, simulated },
    select: { turn: true, group: true },
  });
  const held = rows.flatMap((row) =>
    row.turn === null ? [] : { turn: row.turn, group: row.group ?? undefined },
  );
  try {
    return nextAssignment(study, held, seed, group);
  } catch (error) {
    throw error instanceof InputError ? new BadRequestException(error.message) : error;
  }
}
