import { Badge } from '@radix-ui/themes';
import type { StudySummary } from '#study/protocol';

const methodNames: Record<string, string | undefined> = {
  abchr: 'ABC/HR',
  mushra: 'MUSHRA',
  abx: 'ABX',
  paired: 'Paired comparison',
  category: 'Category rating',
  attributes: 'Attribute rating',
  adaptive: 'Adaptive 3AFC',
};

export const methodName = ({ method }: StudySummary) => methodNames[method] ?? method;

export function SimulatedBadge({ children }: { children: string }) {
  return (
    <Badge color="violet" highContrast>
      {children}
    </Badge>
  );
}
