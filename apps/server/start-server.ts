import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { BadRequestException, StandardSchemaValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { IoAdapter } from '@nestjs/platform-socket.io';
import type { Server, ServerOptions as SocketOptions } from 'socket.io';
import { InputError } from '#base';
import { storedPasswordHash } from './access/password.js';
import { isSameOrigin } from './access/same-origin.js';
import { newCode } from './access/secrets.js';
import { openLoopback, readTls, type TlsFiles } from './access/tls.js';
import { networkOrigins, ownOrigin } from './addresses.js';
import { AppModule } from './app.module.js';
import { explainBodyLimit, MAX_JSON_MIB } from './body-limit.js';
import { Database } from './database/database.js';
import { clientFolder } from './pages/pages.controller.js';
import { securityHeaders } from './pages/security-headers.js';
import { privateLog } from './private-log.js';
import { Settings } from './settings.js';
import { StationsService } from './stations/stations.service.js';

export interface ServerOptions {
  dataFolder: string;
  /** 0 takes any free port. */
  port: number;
  lan?: boolean;
  /** The experimenter's. By default the data folder's lasting one holds, or else a new one is drawn. */
  password?: string;
  tls?: TlsFiles;
}

export interface RunningServer {
  /** Its address on this computer. */
  url: string;
  /** The same as `url`, but with TLS an address without it, for a station on this computer. */
  loopbackUrl: string;
  /** Its addresses for other devices; none without `lan`. */
  networkUrls: string[];
  port: number;
  /** Empty where the lasting password holds, of which only a hash is known. */
  password: string;
  /** A fresh token for the station of this name, which is created if need be. Earlier ones end, unless kept. */
  enrolStation(name: string, options?: { keepTokens?: boolean }): Promise<{ id: string; token: string }>;
  close(): Promise<void>;
}

/** Node's own five minutes would cut off an upload of gigabytes. */
const LONGEST_REQUEST_MS = 6 * 3_600_000;
/** The largest is a part of a take with 20,000 poses. */
const MAX_MESSAGE_BYTES = 2 ** 20;

class SocketAdapter extends IoAdapter {
  override createIOServer(port: number, options?: SocketOptions): Server {
    const own: Partial<SocketOptions> = {
      serveClient: false,
      maxHttpBufferSize: MAX_MESSAGE_BYTES,
      // A tablet that has dropped off the network is noticed, and its sound stopped, within 15 s.
      pingInterval: 5000,
      pingTimeout: 10_000,
      allowRequest: (request, answer) => answer(null, isSameOrigin(request.headers)),
    };
    const server: Server = super.createIOServer(port, { ...options, ...own } as SocketOptions);
    server.use((_, next) => next(new Error('Connect to a namespace.')));
    return server;
  }
}

const validation = new StandardSchemaValidationPipe({
  exceptionFactory: ([{ path = [], message }]) =>
    new BadRequestException(`${path.join('.') || 'The request'}: ${message}.`),
});

export async function startServer({
  dataFolder,
  port,
  lan = false,
  password,
  tls: tlsFiles,
}: ServerOptions): Promise<RunningServer> {
  const tls = tlsFiles ? readTls(tlsFiles) : null;
  const isGiven = password !== undefined;
  const settings = new Settings(dataFolder, lan, { text: password ?? newCode(3), isGiven }, tls);
  const database = await Database.open(dataFolder);
  const app = await NestFactory.create<NestExpressApplication>(AppModule.with(settings, database), {
    logger: privateLog,
    ...(tls && { httpsOptions: { cert: tls.cert, key: tls.key } }),
    forceCloseConnections: true,
    abortOnError: false,
  });
  app.disable('x-powered-by');
  // Express sets the tag of a sent file by this setting alone, and a rating page must get none.
  app.disable('etag');
  app.use(securityHeaders);
  app.useStaticAssets(join(clientFolder, 'assets'), { prefix: '/assets', immutable: true, maxAge: '1y' });
  app.useBodyParser('json', { limit: MAX_JSON_MIB * 2 ** 20 });
  app.use(explainBodyLimit);
  app.useGlobalPipes(validation);
  app.useWebSocketAdapter(new SocketAdapter(app));

  async function close(): Promise<void> {
    await app.close();
    await database.$disconnect();
  }
  await app.init();
  const http = app.getHttpServer();
  http.requestTimeout = LONGEST_REQUEST_MS;
  try {
    await new Promise<void>((resolve, reject) => {
      http.once('error', reject).listen(port, lan ? undefined : '127.0.0.1', resolve);
    });
  } catch (error) {
    await close();
    const reason =
      error instanceof Error && 'code' in error && error.code === 'EADDRINUSE'
        ? 'is in use'
        : 'cannot be opened';
    throw new InputError(
      `Port ${port} ${reason}.`,
      'Stop the program that holds it, or choose another with --port.',
    );
  }
  settings.port = (http.address() as AddressInfo).port;
  const loopback = tls && (await openLoopback(http));
  const url = ownOrigin(settings);
  return {
    url,
    loopbackUrl: loopback?.url ?? url,
    networkUrls: networkOrigins(settings),
    port: settings.port,
    password: isGiven || !(await storedPasswordHash(database)) ? settings.password.text : '',
    enrolStation: (name, options) => app.get(StationsService).enrol(name, options?.keepTokens),
    close() {
      loopback?.close();
      return close();
    },
  };
}
