import { createPrivateKey, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSecureContext } from 'node:tls';
import { InputError } from '#base';

/** Paths of PEM files. */
export interface TlsFiles {
  cert: string;
  key: string;
}

export interface Tls {
  cert: Buffer;
  key: Buffer;
  certificate: X509Certificate;
}

function orRefuse<T>(file: string, problem: string, remedy: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw new InputError(problem, remedy, { file });
  }
}

export function readTls(files: TlsFiles): Tls {
  const [cert, key] = [files.cert, files.key].map((file) =>
    orRefuse(file, 'The file cannot be read.', 'Check its path and permissions.', () => readFileSync(file)),
  );
  const certificate = orRefuse(files.cert, 'This is no certificate.', 'Give one in PEM form.', () => {
    createSecureContext({ cert });
    return new X509Certificate(cert);
  });
  orRefuse(
    files.key,
    'This is not the key of the certificate.',
    'Give its private key in PEM form, without a passphrase.',
    () => {
      createSecureContext({ cert, key });
      // OpenSSL keeps a key of another algorithm beside the certificate, and says nothing.
      if (!certificate.checkPrivateKey(createPrivateKey(key))) throw new Error('Another key');
    },
  );
  if (new Date(certificate.validTo) < new Date()) {
    const problem = `The certificate ran out on ${certificate.validTo}.`;
    throw new InputError(problem, 'Renew it.', { file: files.cert });
  }
  return { cert, key, certificate };
}

/** The names and IPv4 addresses for which browsers accept the certificate. */
export const hostsOf = ({ certificate }: Tls): string[] =>
  (certificate.subjectAltName ?? '')
    .split(', ')
    .flatMap((entry) => /^(?:DNS|IP Address):([\w.-]+)$/.exec(entry)?.[1] ?? []);

/**
 * Serves the same without TLS on a free port of loopback. This computer's station connects there, since a certificate
 * seldom names 127.0.0.1.
 */
export async function openLoopback(secure: Server): Promise<{ url: string; close(): void }> {
  const plain = createServer();
  for (const event of ['request', 'upgrade']) plain.on(event, (...given) => secure.emit(event, ...given));
  await once(plain.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(plain.address() as AddressInfo).port}`,
    close: () => plain.close().closeAllConnections(),
  };
}
