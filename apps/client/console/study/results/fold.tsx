import { Card } from '@radix-ui/themes';
import type { ReactNode } from 'react';

export function Fold({ title, children }: { title: string; children: ReactNode }) {
  return (
    <Card asChild>
      <details className="fold">
        <summary>{title}</summary>
        {children}
      </details>
    </Card>
  );
}
