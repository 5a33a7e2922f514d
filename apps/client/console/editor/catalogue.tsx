import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Loaded } from '../components/states.js';
import { entriesQuery, kindsQuery, operationsQuery } from '../library/api.js';
import { formsQuery } from './api.js';
import type { Catalogue } from './forms/context.js';

export function WithCatalogue({ children }: { children(catalogue: Catalogue): ReactNode }) {
  const forms = useQuery(formsQuery);
  const operations = useQuery(operationsQuery);
  const entries = useQuery(entriesQuery);
  const kinds = useQuery(kindsQuery);
  if (forms.data && operations.data && entries.data && kinds.data)
    return children({
      forms: forms.data,
      operations: operations.data,
      entries: entries.data,
      kinds: kinds.data,
    });
  const lacking = [forms, operations, entries, kinds].filter(({ data }) => !data);
  return <Loaded<unknown> query={lacking.find(({ isError }) => isError) ?? lacking[0]}>{() => null}</Loaded>;
}
