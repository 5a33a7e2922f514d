import { networkInterfaces } from 'node:os';
import type { Request } from 'express';
import type { Settings } from './settings.js';

export function lanAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((entries) => entries ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

/** The address to hand to another device: the one that the experimenter used, unless that is loopback. */
export function addressForOthers(
  request: Request,
  settings: Settings,
): { origin: string; reachable: boolean } {
  const used = request.headers.origin ?? `${request.protocol}://${request.host}`;
  if (!/^(localhost|127\.[\d.]+|\[::1\])$/.test(request.hostname)) return { origin: used, reachable: true };
  const [address] = settings.lan ? lanAddresses() : [];
  return address
    ? { origin: `http://${address}:${settings.port}`, reachable: true }
    : { origin: used, reachable: false };
}
