import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { InputError } from '#base';
import type { Database } from '../database/database.js';

const SHORTEST = 10;
const LONGEST = 200;
/** N, r and p: 32 MiB, one of OWASP's settings. A hash names its own, so they can be raised. */
const COST = [2 ** 15, 8, 3];
/** The hash lies among the credentials, under a role that no token has. */
const STORED = { role: 'password' };

function derive(password: string, salt: string, [N, r, p]: number[]): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.trim().normalize(), salt, 32, { N, r, p, maxmem: 256 * N * r }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

export async function hashOfPassword(password: string): Promise<string> {
  const { length } = password.trim();
  if (length < SHORTEST || length > LONGEST)
    throw new InputError(`This password has ${length} characters.`, `Use ${SHORTEST} to ${LONGEST}.`);
  const salt = randomBytes(16).toString('hex');
  return ['scrypt', ...COST, salt, (await derive(password, salt, COST)).toString('hex')].join('$');
}

export async function fitsHash(password: string, hash: string): Promise<boolean> {
  const [, N, r, p, salt, key] = hash.split('$');
  return timingSafeEqual(await derive(password, salt, [N, r, p].map(Number)), Buffer.from(key, 'hex'));
}

export async function storedPasswordHash(database: Database): Promise<string | null> {
  return (await database.credential.findFirst({ where: STORED }))?.hash ?? null;
}

/** Replaces the lasting password, or with null removes it. Every console is signed out. */
export async function storePasswordHash(database: Database, hash: string | null): Promise<void> {
  const data = hash === null ? [] : [{ ...STORED, hash }];
  await database.$transaction([
    database.credential.deleteMany({ where: { role: { in: [STORED.role, 'experimenter'] } } }),
    database.credential.createMany({ data }),
  ]);
}
