import { networkInterfaces } from 'node:os';
import type { Request } from 'express';
import { hostsOf } from './access/tls.js';
import type { Settings } from './settings.js';

export function lanAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

const isLoopback = (host: string): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(host);

const originAt = (host: string, { tls, port }: Settings): string =>
  `${tls ? 'https' : 'http'}://${host}:${port}`;

/** Where this computer's browser finds the server. With TLS, that must be a name in the certificate. */
export function ownOrigin(settings: Settings): string {
  const hosts = settings.tls ? hostsOf(settings.tls) : [];
  return originAt(hosts.find(isLoopback) ?? hosts.at(0) ?? '127.0.0.1', settings);
}

export function networkOrigins(settings: Settings): string[] {
  if (!settings.lan) return [];
  const named = settings.tls ? hostsOf(settings.tls).filter((host) => !isLoopback(host)) : [];
  return (named.length > 0 ? named : lanAddresses()).map((host) => originAt(host, settings));
}

/** The address to hand to another device: the one that the experimenter used, unless that is loopback. */
export function addressForOthers(
  request: Request,
  settings: Settings,
): { origin: string; reachable: boolean } {
  const used = request.headers.origin ?? `${request.protocol}://${request.host}`;
  if (!isLoopback(request.hostname)) return { origin: used, reachable: true };
  const [origin] = networkOrigins(settings);
  return origin ? { origin, reachable: true } : { origin: used, reachable: false };
}
