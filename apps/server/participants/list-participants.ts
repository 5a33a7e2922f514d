import type { ParticipantSummary } from '#study';
import type { Database } from '../database/database.js';
import { readDetails } from '../sessions/answers.js';

/** Of all studies, the latest first. */
export async function listParticipants(database: Database): Promise<ParticipantSummary[]> {
  const sessions = await database.session.findMany({
    orderBy: [{ createdAt: 'desc' }, { number: 'desc' }],
    select: { id: true, studyId: true, number: true, simulated: true, participant: true },
  });
  return sessions.map(({ id, studyId, number, simulated, participant }) => ({
    id: participant.id,
    name: participant.name,
    contact: participant.contact,
    details: readDetails(participant),
    consentedAt: participant.consentedAt?.toISOString() ?? null,
    consentText: participant.consentText,
    simulated,
    studyId,
    sessionId: id,
    sessionNumber: number,
  }));
}
