import type { IncomingHttpHeaders } from 'node:http';

/** False for a request that a page of another site made. Programs send no Origin header, and pass. */
export function isSameOrigin({ origin, host }: IncomingHttpHeaders): boolean {
  return origin === undefined || (URL.canParse(origin) && new URL(origin).host === host);
}
