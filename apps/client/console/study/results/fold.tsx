import { Card } from '@radix-ui/themes';
import type { ReactNode } from 'react';

export function Fold({ title, children }: { title: string; children: ReactNode }) {
  return (
    // Not `asChild`: the card would take the triangle from its summary.
    <Card>
      <details className="fold">
        <summary>{title}</summary>
        {children}
      </details>
    </Card>
  );
}
