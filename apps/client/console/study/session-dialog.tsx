import { Button, Dialog, RadioGroup, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { type Pairing, RATING_PAGE, type SessionSummary, type StationSummary } from '#study/protocol';
import { postJson, request } from '../../shared/http.js';
import { refresh, stationsQuery, studyPath, studyQuery } from '../api.js';
import { DialogActions, Field, Form } from '../components/form.js';
import { Failure, Loaded } from '../components/states.js';
import { PairingCode } from './pairing-code.js';

/** Starts a session, or takes an existing one, and then shows its pairing code. */
export function SessionDialog({ studyId, existing }: { studyId: string; existing: SessionSummary | null }) {
  // Kept when the pairing fails, so that a second try does not start a second session.
  const [session, setSession] = useState(existing);
  const stations = useQuery(stationsQuery);
  const pair = useMutation({
    async mutationFn({ stationId, name, contact, group }: Record<string, string>) {
      const participant = { name: name?.trim() || undefined, contact: contact?.trim() || undefined };
      const target =
        session ??
        (await postJson<SessionSummary>(`${studyPath(studyId)}/sessions`, { stationId, participant, group }));
      const pairing = await postJson<Pairing>(`/api/sessions/${target.id}/pairing`, { stationId }).finally(
        () => setSession(target),
      );
      return { pairing, stationId };
    },
    onSettled: () => void refresh('sessions'),
  });

  if (session && pair.data) {
    const { pairing, stationId } = pair.data;
    return (
      <PairingCode
        session={session}
        pairing={pairing}
        playsInPage={stationId === RATING_PAGE}
        onRenew={() => pair.mutate({ stationId })}
      />
    );
  }
  return (
    <Form onValues={pair.mutate}>
      <Dialog.Title mb="0">{session ? `Pair session ${session.number}` : 'Start a session'}</Dialog.Title>
      <Dialog.Description size="2" color="gray">
        {session
          ? 'The session goes on where it stopped, on the tablet that takes the new code.'
          : 'Name and contact stay on this server and never enter an export.'}
      </Dialog.Description>
      {!session && (
        <>
          <Field label="Participant name (optional)" name="name" maxLength={200} />
          <Field label="Contact (optional)" name="contact" maxLength={200} />
          <GroupChoice studyId={studyId} />
        </>
      )}
      <Loaded query={stations}>{(all) => <StationChoice stations={all} session={session} />}</Loaded>
      <Failure error={pair.error} />
      <DialogActions close="Cancel">
        {existing && existing.state !== 'unpaired' && <Unpair sessionId={existing.id} />}
        <Button loading={pair.isPending} disabled={!stations.data || pair.isPending}>
          {session ? 'Show a new code' : 'Start session'}
        </Button>
      </DialogActions>
    </Form>
  );
}

function Unpair({ sessionId }: { sessionId: string }) {
  const unpair = useMutation({
    mutationFn: () => request(`/api/sessions/${sessionId}/pairing`, { method: 'DELETE' }),
  });
  return (
    <Button
      type="button"
      variant="soft"
      color="gray"
      highContrast
      disabled={unpair.isSuccess || unpair.isPending}
      loading={unpair.isPending}
      onClick={() => unpair.mutate()}
    >
      {unpair.isSuccess ? 'Unpaired' : unpair.isError ? 'Not unpaired. Try again' : 'Unpair its tablet'}
    </Button>
  );
}

function GroupChoice({ studyId }: { studyId: string }) {
  const groups = useQuery(studyQuery(studyId)).data?.groups;
  if (groups?.assign !== 'experimenter') return null;
  return (
    <RadioGroup.Root name="group" aria-labelledby="group-choice">
      <Text id="group-choice" size="2" weight="medium">
        Group ({groups.by})
      </Text>
      {groups.levels.map((level) => (
        <RadioGroup.Item key={level} value={level}>
          {level}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

function obstacleOf({ status, sessionId }: StationSummary, session: SessionSummary | null): string | null {
  if (status === null) return 'not connected';
  if (sessionId !== null && sessionId !== session?.id) return 'in use by another session';
  if (status.output.lost) return 'its sound device is lost';
  return status.output.kind === 'none' ? 'no sound device' : null;
}

function StationChoice({
  stations,
  session,
}: {
  stations: StationSummary[];
  session: SessionSummary | null;
}) {
  const best = stations.find(({ status }) => status?.output.kind === 'device' && !status.output.lost);
  const free = stations.find((station) => obstacleOf(station, session) === null);
  return (
    <RadioGroup.Root
      name="stationId"
      defaultValue={session?.stationId ?? (free ?? best)?.id ?? RATING_PAGE}
      aria-labelledby="station-choice"
    >
      <Text id="station-choice" size="2" weight="medium">
        Station
      </Text>
      {stations.map((station) => {
        const obstacle = obstacleOf(station, session);
        return (
          <RadioGroup.Item key={station.id} value={station.id}>
            {station.name} {obstacle && <Text color="gray">({obstacle})</Text>}
          </RadioGroup.Item>
        );
      })}
      <RadioGroup.Item value={RATING_PAGE}>
        The rating page itself <Text color="gray">(plays in the participant’s browser)</Text>
      </RadioGroup.Item>
    </RadioGroup.Root>
  );
}
