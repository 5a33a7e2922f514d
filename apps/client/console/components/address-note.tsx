import { Code, Text } from '@radix-ui/themes';
import { Warning } from './states.js';

interface Props {
  /** What the server has given for another device. */
  url: string;
  reachable: boolean;
  device: string;
}

/** Why another device may not reach an address. */
export function AddressNote({ url, reachable, device }: Props) {
  if (!reachable)
    return (
      <Warning>
        Only this computer can reach the server. To use {device}, start it again with{' '}
        <Code wrap="nowrap" highContrast>
          --lan
        </Code>
        .
      </Warning>
    );
  // For a console at localhost the server names an address of its own, and cannot know who reaches that.
  const { hostname } = new URL(url);
  if (hostname === location.hostname) return null;
  return (
    <Text as="p" size="2" color="gray">
      If {device} cannot reach {hostname}, as when the server runs in a container, open this console by this
      computer’s name or network address instead of {location.hostname}.
    </Text>
  );
}
