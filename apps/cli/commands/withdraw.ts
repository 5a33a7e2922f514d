import { z } from 'zod';
import { InputError } from '#base';
import type { ParticipantSummary } from '#study';
import type { Database } from '../../server/database/database.js';
import { defineCommand, type Outcome } from '../command.js';
import { dataField, dataOption, withDatabase } from '../data-option.js';

function list(participants: ParticipantSummary[]): Outcome {
  const lines = participants.map(({ id, studyId, sessionNumber, name, contact, simulated }) =>
    [id, `${studyId}, session ${sessionNumber}`, simulated ? 'simulated' : name, contact]
      .filter(Boolean)
      .join('  ')
      // A name must not steer the terminal.
      .replace(/\p{Cc}/gu, ' '),
  );
  const hint = 'Nobody was withdrawn. Give the id of the one to erase.';
  return {
    json: { participants },
    text: lines.length > 0 ? [...lines, hint].join('\n') : 'There are no participants.',
  };
}

async function erase(
  database: Database,
  { id, studyId, sessionNumber }: ParticipantSummary,
): Promise<Outcome> {
  const { withdraw } = await import('../../server/participants/withdraw.js');
  const problems = await withdraw(database.folder, database.asFile(), id);
  if (problems.length > 0)
    throw new InputError('The participant is withdrawn, but traces may remain.', problems.join(' '));
  return {
    json: { withdrawn: id, studyId, sessionNumber },
    text: [
      `The participant of session ${sessionNumber} of ${studyId} is erased from the data folder and its backups.`,
      'Exports, and backups that lie elsewhere, are not reached: replace them.',
    ].join('\n'),
  };
}

export const withdrawCommand = defineCommand({
  usage: 'withdraw [participantId]',
  summary:
    "Erase a participant's data for good, also while the server runs; without an id, list the participants",
  example: 'auralab withdraw 3f2b8c1e-5d47-4a09-9b6e-0c7d21e4f8a3',
  options: [dataOption],
  schema: z.object({ participantId: z.string().trim().optional(), ...dataField }),
  run: ({ participantId, data }) =>
    withDatabase(data, async (database) => {
      const { listParticipants } = await import('../../server/participants/list-participants.js');
      const participants = await listParticipants(database);
      if (participantId === undefined) return list(participants);
      const found = participants.find(({ id, sessionId }) => [id, sessionId].includes(participantId));
      if (found) return erase(database, found);
      throw new InputError(
        `There is no participant "${participantId}".`,
        'List their ids with "auralab withdraw". The codes of an export lead to nobody.',
      );
    }),
});
