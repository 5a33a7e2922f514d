import { Button, Callout, Code, Dialog, Flex, Link, Text } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { QRCodeSVG } from 'qrcode.react';
import { useEffect, useState } from 'react';
import type { Pairing, SessionSummary } from '#study/protocol';
import { sessionsQuery } from '../api.js';
import { AddressNote } from '../components/address-note.js';
import { DialogActions } from '../components/form.js';
import { Warning } from '../components/states.js';

interface Props {
  session: SessionSummary;
  pairing: Pairing;
  /** Whether the rating page is to make the sound. */
  playsInPage: boolean;
  onRenew(): void;
}

export function PairingCode({ session, pairing, playsInPage, onRenew }: Props) {
  const [expired, setExpired] = useState<Pairing | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setExpired(pairing), pairing.expiresInS * 1000);
    return () => clearTimeout(timer);
  }, [pairing]);
  const live = useQuery(sessionsQuery(session.studyId)).data?.find(({ id }) => id === session.id);
  // Only a first pairing shows in the session's state; a later one looks like the old tablet coming back.
  const taken = session.state === 'unpaired' && live !== undefined && live.state !== 'unpaired';

  return (
    <Flex direction="column" gap="4">
      <Dialog.Title mb="0">Pair a tablet with session {session.number}</Dialog.Title>
      {taken ? (
        <Callout.Root role="status">
          <Dialog.Description size="2">The tablet is paired. Hand it to the participant.</Dialog.Description>
        </Callout.Root>
      ) : expired === pairing ? (
        <Dialog.Description size="2">The code has expired.</Dialog.Description>
      ) : (
        <Invitation pairing={pairing} playsInPage={playsInPage} />
      )}
      {live?.paused && <Warning>This session is paused. Resume it when the participant is ready.</Warning>}
      <DialogActions close="Done">
        {!taken && expired === pairing && <Button onClick={onRenew}>Show a new code</Button>}
      </DialogActions>
    </Flex>
  );
}

function Invitation({ pairing, playsInPage }: Pick<Props, 'pairing' | 'playsInPage'>) {
  const { code, url, reachableFromNetwork, expiresInS } = pairing;
  const { origin, protocol, pathname, hash } = new URL(url);
  const letters = code.replace('-', '');
  return (
    <>
      <Dialog.Description size="2">
        Scan this with the tablet, or open <Code>{origin + pathname}</Code> on it and type the code. It works
        once, within {Math.round(expiresInS / 60)} minutes.
      </Dialog.Description>
      <AddressNote url={url} reachable={reachableFromNetwork} device="a tablet" />
      {playsInPage && reachableFromNetwork && protocol !== 'https:' && (
        <Warning>
          Without HTTPS, the rating page plays sound only on the server’s own computer. For a tablet, pair
          with a station, or serve with TLS.
        </Warning>
      )}
      <Flex direction="column" align="center" gap="2">
        <QRCodeSVG value={url} size={220} marginSize={4} level="M" title="QR code for the tablet" />
        <Code asChild size="7" variant="ghost" color="gray" highContrast>
          <output aria-label="Pairing code">{`${letters.slice(0, 4)}-${letters.slice(4)}`}</output>
        </Code>
        <Text size="2">
          <Link href={pathname + hash} target="_blank" rel="noreferrer" underline="always">
            Open on this computer
          </Link>
        </Text>
      </Flex>
    </>
  );
}
