import { type QueryClient, QueryClientProvider } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';

export function mount(app: ReactNode, client: QueryClient): void {
  // A laboratory's network often has no internet, which a browser may report as being offline.
  const { queries } = client.getDefaultOptions();
  client.setDefaultOptions({
    queries: { ...queries, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  });
  createRoot(document.getElementById('root')!).render(
    <QueryClientProvider client={client}>{app}</QueryClientProvider>,
  );
}
