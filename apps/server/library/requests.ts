import { GoneException } from '@nestjs/common';
import type { Response } from 'express';

/** Aborts when nobody waits for the answer any more. */
export function whileAwaited(response: Response): AbortSignal {
  const abort = new AbortController();
  response.once('close', () => abort.abort(new GoneException('The request was given up.')));
  return abort.signal;
}

/** The data folder's own path may well hold a name that begins with a dot. */
export const SEND_OPTIONS = { dotfiles: 'allow', cacheControl: false } as const;
