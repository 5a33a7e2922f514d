import { Grid, Heading, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import type { LiveStations, LiveSummary } from '#study/protocol';
import { getJson } from '../../shared/http.js';
import { Empty, Loaded } from '../components/states.js';
import { LiveCard } from './live-card.js';

export function LivePage() {
  const query = useQuery({
    queryKey: ['sessions', 'live'],
    queryFn: () => getJson<LiveSummary[]>('/api/live'),
  });
  const stations = useQuery({
    queryKey: ['stations', 'live', query.data?.map(({ id, stationId }) => [id, stationId])],
    queryFn: () => getJson<LiveStations>('/api/live/stations'),
    placeholderData: (last) => last,
  });
  return (
    <>
      <Heading>Live</Heading>
      <Text size="2" color="gray" mt="-2">
        Every session that runs now, in all rooms and studies.
      </Text>
      <Loaded query={query}>
        {(sessions) =>
          sessions.length === 0 ? (
            <Empty title="Nobody is listening">
              Start a session on a study’s page. It shows here once its tablet is paired.
            </Empty>
          ) : (
            <Grid columns="repeat(auto-fill, minmax(min(340px, 100%), 1fr))" gap="4">
              {sessions.map((session) => (
                <LiveCard key={session.id} session={session} status={stations.data?.[session.id]} />
              ))}
            </Grid>
          )
        }
      </Loaded>
    </>
  );
}
