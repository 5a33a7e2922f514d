import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { auralabPath, scratchFolder, serve } from '../../../tests/support/cli.js';
import { findTool } from '../../../tests/support/tools.js';
import { end, until } from '../../../tests/support/waiting.js';
import { networkOrigins, ownOrigin } from '../addresses.js';
import { readTls } from './tls.js';

const openssl = findTool('openssl', 'openssl.exe');

function selfSigned(names) {
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(scratchFolder(), name));
  const line = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Test -addext subjectAltName=${names}`;
  execFileSync(openssl, [...line.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });
  return { cert, key };
}

describe.skipIf(!openssl)('TLS', () => {
  test('addresses follow the certificate, and unfit files are named', () => {
    const files = selfSigned('DNS:*.lab.invalid,DNS:sound.lab.invalid,IP:192.0.2.7');
    const settings = { tls: readTls(files), port: 4700, lan: true };
    expect(ownOrigin(settings)).toBe('https://sound.lab.invalid:4700');
    expect(networkOrigins(settings)).toEqual(['https://sound.lab.invalid:4700', 'https://192.0.2.7:4700']);
    expect(() => readTls({ ...files, key: selfSigned('DNS:a').key })).toThrow(/key.pem: This is not the key/);
    expect(() => readTls({ cert: files.key, key: files.cert })).toThrow(/key.pem: This is no certificate/);
    expect(() => readTls({ ...files, cert: 'absent.pem' })).toThrow('absent.pem: The file cannot be read');
  });

  test('serve sets a secure cookie, keeps its own station, and admits one that trusts the certificate', async () => {
    const { cert, key } = selfSigned('IP:127.0.0.1');
    const folder = scratchFolder();
    const { url, port, password } = await serve([
      '--data',
      folder,
      '--tls-cert',
      cert,
      '--tls-key',
      key,
      '--output',
      'none',
    ]);
    expect(url).toBe(`https://127.0.0.1:${port}`);
    const send = async (path, body, cookie = '') => {
      const headers = { cookie, 'content-type': 'application/json' };
      const sent = request(`${url}/api/${path}`, {
        method: body ? 'POST' : 'GET',
        headers,
        ca: readFileSync(cert),
      });
      return (await once(sent.end(JSON.stringify(body)), 'response'))[0];
    };
    const [cookie] = (await send('auth/sign-in', { password })).headers['set-cookie'];
    expect(cookie).toMatch(/^__Host-auralab-.*HttpOnly; Secure; SameSite=Strict$/);
    const { command } = await json(await send('stations', { name: 'Booth' }, cookie));
    expect(command).toContain(`--server ${url} `);

    function startStation(env) {
      const flags = [...command.split(' ').slice(1), '--output', 'none', '--cache', join(folder, 'booth')];
      const child = spawn(process.execPath, [auralabPath, ...flags], { env: { ...process.env, ...env } });
      onTestFinished(() => end(child));
      const station = { said: '' };
      child.stderr.on('data', (text) => (station.said += text));
      return station;
    }
    const doubting = startStation({});
    await until('advice on the certificate', () => doubting.said.includes('NODE_EXTRA_CA_CERTS'));
    startStation({ NODE_EXTRA_CA_CERTS: cert });
    const connected = await until('both stations', async () => {
      const stations = await json(await send('stations', undefined, cookie));
      return stations.every(({ status }) => status) && stations.map(({ name }) => name);
    });
    expect(connected).toEqual(['Booth', 'This computer']);
  });
});
