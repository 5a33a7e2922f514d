import type { IncomingHttpHeaders } from 'node:http';

/** False for a request that a page of another site made, other than by a link. Programs send neither header, and pass. */
export function isSameOrigin(headers: IncomingHttpHeaders): boolean {
  const { origin, host, 'sec-fetch-site': site, 'sec-fetch-mode': mode } = headers;
  if (origin !== undefined) return URL.canParse(origin) && new URL(origin).host === host;
  // An image or a script is fetched without an origin, and from another port of this computer with the cookie.
  return mode === 'navigate' || (site !== 'cross-site' && site !== 'same-site');
}
