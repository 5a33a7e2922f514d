import { useMutation } from '@tanstack/react-query';
import type { Reading } from '#study/protocol';
import { entryPath, runJob } from '../api.js';

/** Has the server read an entry with other options. */
export const useReading = (id: string) =>
  useMutation({ mutationFn: (reading: Reading) => runJob(`${entryPath(id)}/reading`, reading) });
