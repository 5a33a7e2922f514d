import { Badge, Callout, Card, Flex, Heading, Text } from '@radix-ui/themes';
import type { Finding } from '#study/protocol';
import './findings.css';

const GROUPS = [
  { severity: 'warning', title: 'Cues and mistakes', color: 'amber' },
  { severity: 'departure', title: 'Departures from the standard', color: 'gray' },
  { severity: 'note', title: 'Notes', color: 'gray' },
] as const;

/** What the preflight has found, of a stored study or of a draft. */
export function Findings({ findings }: { findings: Finding[] }) {
  const unchecked = findings.some(({ code }) => code === 'unchecked');
  return (
    <Flex direction="column" gap="4">
      {!unchecked && !findings.some(({ severity }) => severity === 'warning') && (
        <Callout.Root size="1" highContrast role="status">
          <Callout.Text>
            No unintended cue or mistake was found. Still, listen to the study once.
          </Callout.Text>
        </Callout.Root>
      )}
      {GROUPS.map(({ severity, title, color }) => {
        const own = findings.filter((finding) => finding.severity === severity);
        return (
          own.length > 0 && (
            <Card key={severity} size="2">
              <Flex align="center" gap="2">
                <Heading as="h2" size="3">
                  {title}
                </Heading>
                <Badge color={color} highContrast radius="full">
                  {own.length}
                </Badge>
              </Flex>
              <ul className="findings">
                {own.map((finding) => (
                  <Item key={finding.message} finding={finding} />
                ))}
              </ul>
            </Card>
          )
        );
      })}
    </Flex>
  );
}

function Item({ finding: { message, remedy, further } }: { finding: Finding }) {
  return (
    <li>
      <Text as="p" size="2">
        {message}
      </Text>
      <Text as="p" size="2" color="gray" mt="1">
        {remedy}
      </Text>
      {further.length > 0 && (
        <Text asChild size="2">
          <details>
            <summary>Further cases</summary>
            {further.map((each) => (
              <p key={each}>{each}</p>
            ))}
          </details>
        </Text>
      )}
    </li>
  );
}
