import { Button, Dialog, Flex, Link, Text } from '@radix-ui/themes';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { MOST_PLACES, OpenLinkState } from '#study/protocol';
import { getJson, post } from '../../shared/http.js';
import { refresh, studyPath } from '../api.js';
import { DialogActions, Field, Form } from '../components/form.js';
import { Failure, Loaded, Warning } from '../components/states.js';

const mostPlaces: typeof MOST_PLACES = 10_000;

export function OpenLinkDialog({ studyId }: { studyId: string }) {
  const path = `${studyPath(studyId)}/open-link`;
  const query = useQuery({
    queryKey: ['sessions', 'link', studyId],
    queryFn: () => getJson<OpenLinkState>(path),
  });
  const shown = query.data?.link;
  return (
    <Dialog.Root>
      <Dialog.Trigger>
        <Button variant="soft">
          {shown?.open ? `Remote link: ${shown.taken} of ${shown.places}` : 'Remote link'}
        </Button>
      </Dialog.Trigger>
      <Dialog.Content maxWidth="560px">
        <Dialog.Title>Link for remote listeners</Dialog.Title>
        <Dialog.Description size="2" color="gray" mb="4">
          Anyone with the link can take the study in their own browser, after a left/right check of their
          headphones. Opening it freezes the study.
        </Dialog.Description>
        <Loaded query={query}>
          {({ obstacle, link }) =>
            obstacle ? (
              <Flex direction="column" gap="4">
                <Warning>{obstacle}</Warning>
                <DialogActions close="Done" />
              </Flex>
            ) : (
              <LinkForm path={path} link={link} />
            )
          }
        </Loaded>
      </Dialog.Content>
    </Dialog.Root>
  );
}

function LinkForm({ path, link }: { path: string; link: OpenLinkState['link'] }) {
  const save = useMutation({
    mutationFn: (settings: { places: number; open: boolean }) => post(path, settings),
    onSettled: () => refresh('sessions'),
  });
  return (
    <Form onValues={({ places }) => save.mutate({ places: Number(places), open: true })}>
      {link?.open && <Address url={link.url} />}
      <Field
        label="Participant limit"
        name="places"
        type="number"
        required
        min={1}
        max={mostPlaces}
        defaultValue={link?.places ?? 20}
      />
      {link && (
        <Text size="2" role="status">
          {link.taken} of {link.places} places taken.
          {!link.open && ' The link is closed; whoever has begun can still finish.'}
        </Text>
      )}
      <Failure error={save.error} />
      <DialogActions close="Done">
        {link?.open && (
          <Button
            type="button"
            variant="soft"
            onClick={() => save.mutate({ places: link.places, open: false })}
          >
            Close the link
          </Button>
        )}
        <Button>{link?.open ? 'Save the limit' : 'Open the link'}</Button>
      </DialogActions>
    </Form>
  );
}

function Address({ url }: { url: string }) {
  const { pathname, search, protocol } = new URL(url);
  // Behind a proxy, only the browser knows that it came by HTTPS.
  const address = location.protocol === 'https:' ? location.origin + pathname + search : url;
  const copy = useMutation({ mutationFn: () => navigator.clipboard.writeText(address) });
  return (
    <>
      <pre className="source" style={{ userSelect: 'all' }}>
        {address}
      </pre>
      <Flex align="center" gap="4" mt="-2">
        {isSecureContext && (
          <Button type="button" variant="soft" color="gray" onClick={() => copy.mutate()}>
            {copy.isSuccess ? 'Copied' : copy.isError ? 'Select it to copy' : 'Copy'}
          </Button>
        )}
        <Link size="2" href={pathname + search} target="_blank" rel="noreferrer" underline="always">
          Open on this computer
        </Link>
      </Flex>
      {address === url && protocol !== 'https:' && (
        <Warning>
          Other computers play these sounds only over HTTPS. Serve with TLS or behind a reverse proxy, open
          this console at its public address, and copy the link there.
        </Warning>
      )}
    </>
  );
}
