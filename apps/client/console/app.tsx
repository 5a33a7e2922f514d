import { Button, Container, Flex, TabNav, Text, Theme } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { Link, Redirect, Route, Router, Switch, useLocation } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { post } from '../shared/http.js';
import icon from '../shared/icon.svg';
import { useHashSecret } from '../shared/use-hash-secret.js';
import { queryClient, showSignIn, signedInQuery } from './api.js';
import { Failure, Loaded, Warning } from './components/states.js';
import { DraftPage } from './editor/lazy-pages.js';
import { EntryPage } from './library/entry/entry-page.js';
import { LibraryPage } from './library/library-page.js';
import { OperationPage } from './library/operations/operation-page.js';
import { SignInPage } from './pages/sign-in-page.js';
import { StationsPage } from './pages/stations-page.js';
import { StudiesPage } from './pages/studies-page.js';
import { ParticipantsPage } from './participants/participants-page.js';
import { LivePage } from './running/live-page.js';
import { StudyPage } from './study/study-page.js';
import { useLiveUpdates } from './use-live-updates.js';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');

function onSchemeChange(listener: () => void) {
  darkScheme.addEventListener('change', listener);
  return () => darkScheme.removeEventListener('change', listener);
}

export function App() {
  const dark = useSyncExternalStore(onSchemeChange, () => darkScheme.matches);
  const signIn = useMutation({
    mutationFn: (password: string) => post('/api/auth/sign-in', { password }),
    onSuccess: async () => {
      await queryClient.cancelQueries(signedInQuery);
      queryClient.setQueryData(signedInQuery.queryKey, true);
    },
  });
  useHashSecret('password=', signIn.mutate);
  const signedIn = useQuery(signedInQuery);

  return (
    <Theme appearance={dark ? 'dark' : 'light'} accentColor="teal" grayColor="slate" panelBackground="solid">
      <Container size="4" px="5" pb="8">
        <Loaded query={signedIn}>
          {(yes) =>
            yes ? (
              <Router hook={useHashLocation}>
                <Console />
              </Router>
            ) : (
              <SignInPage pending={signIn.isPending} error={signIn.error} onPassword={signIn.mutate} />
            )
          }
        </Loaded>
      </Container>
    </Theme>
  );
}

function Console() {
  const reachable = useLiveUpdates();
  const [location] = useLocation();
  const signOut = useMutation({ mutationFn: () => post('/api/auth/sign-out'), onSuccess: showSignIn });
  const atStations = location === '/stations';
  return (
    <Flex direction="column" gap="5">
      <Flex asChild align="center" gap="3" pt="4">
        <header>
          <img src={icon} alt="" width={28} height={28} />
          <Text size="4" weight="bold" mr="4">
            Auralab
          </Text>
          <TabNav.Root aria-label="Console">
            <TabNav.Link asChild active={/^\/($|studies|drafts)/.test(location)}>
              <Link href="/">Studies</Link>
            </TabNav.Link>
            <TabNav.Link asChild active={location.startsWith('/library')}>
              <Link href="/library">Library</Link>
            </TabNav.Link>
            <TabNav.Link asChild active={location === '/live'}>
              <Link href="/live">Live</Link>
            </TabNav.Link>
            <TabNav.Link asChild active={atStations}>
              <Link href="/stations">Stations</Link>
            </TabNav.Link>
            <TabNav.Link asChild active={location === '/participants'}>
              <Link href="/participants">Participants</Link>
            </TabNav.Link>
          </TabNav.Root>
          <Button variant="soft" color="gray" ml="auto" onClick={() => signOut.mutate()}>
            Sign out
          </Button>
        </header>
      </Flex>
      {!reachable && (
        <Warning>The server does not answer, so this page may be out of date. Trying again…</Warning>
      )}
      <Failure error={signOut.error} />
      <Flex asChild direction="column" gap="4">
        <main>
          <Switch>
            <Route path="/" component={StudiesPage} />
            <Route path="/library" component={LibraryPage} />
            <Route path="/library/entries/:id">{({ id }) => <EntryPage key={id} id={id} />}</Route>
            <Route path="/library/operations/:name?/:entryId?">
              {({ name, entryId }) => <OperationPage name={name} entryId={entryId} />}
            </Route>
            <Route path="/live" component={LivePage} />
            <Route path="/stations" component={StationsPage} />
            <Route path="/participants" component={ParticipantsPage} />
            <Route path="/drafts/:id?">{({ id }) => <DraftPage id={id} />}</Route>
            <Route path="/studies/:id/:tab?">
              {({ id, tab }) => <StudyPage key={id} id={id} tab={tab} />}
            </Route>
            <Redirect to="/" replace />
          </Switch>
        </main>
      </Flex>
    </Flex>
  );
}
