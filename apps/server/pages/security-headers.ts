import type { NextFunction, Request, Response } from 'express';

/** Nothing loads from another site. Older Safari does not count a WebSocket as 'self', hence the host. */
const policyFor = (host: string): string =>
  [
    "default-src 'self'",
    "script-src 'self' 'wasm-unsafe-eval'",
    `connect-src 'self' ws://${host} wss://${host}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join('; ');

export function securityHeaders(request: Request, response: Response, next: NextFunction): void {
  response.set({
    'Content-Security-Policy': policyFor((request.headers.host ?? '').replace(/[^\w.:[\]-]/g, '')),
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'same-origin',
  });
  if (request.path.startsWith('/api/')) response.set('Cache-Control', 'no-store');
  next();
}
