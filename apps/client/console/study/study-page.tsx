import { Badge, Flex, Heading, TabNav } from '@radix-ui/themes';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import { studyQuery } from '../api.js';
import { Loaded } from '../components/states.js';
import { methodName, SimulatedBadge } from '../components/study-labels.js';
import { StudyActions } from '../editor/study-actions.js';
import { counted } from '../library/words.js';
import { PreflightTab, WarningsBadge } from '../preflight/preflight-tab.js';
import { DesignTab } from './design-tab.js';
import { ResultsTab } from './results-tab.js';
import { SessionsTab } from './sessions-tab.js';

const tabs = [
  { path: 'sessions', name: 'Sessions', Content: SessionsTab },
  { path: 'design', name: 'Design', Content: DesignTab },
  { path: 'preflight', name: 'Preflight', Content: PreflightTab },
  { path: 'results', name: 'Results', Content: ResultsTab },
];

export function StudyPage({ id, tab }: { id: string; tab?: string }) {
  const query = useQuery(studyQuery(id));
  const open = tabs.find(({ path }) => path === tab) ?? tabs[0];
  return (
    <Loaded query={query}>
      {(study) => (
        <>
          <Flex align="start" gap="3">
            <Heading>{study.title}</Heading>
            <StudyActions study={study} />
          </Flex>
          <Flex gap="2" wrap="wrap" mt="-2">
            <Badge color="gray" highContrast>
              {methodName(study)}
            </Badge>
            <Badge color="gray" highContrast>
              {counted(study.trials, 'trial')}
            </Badge>
            {study.simulatedMaterial && <SimulatedBadge>Simulated material</SimulatedBadge>}
            <WarningsBadge study={study} />
          </Flex>
          <TabNav.Root aria-label="Study">
            {tabs.map(({ path, name }) => (
              <TabNav.Link key={path} asChild active={path === open.path}>
                <Link href={`/studies/${id}/${path}`}>{name}</Link>
              </TabNav.Link>
            ))}
          </TabNav.Root>
          <open.Content study={study} />
        </>
      )}
    </Loaded>
  );
}
