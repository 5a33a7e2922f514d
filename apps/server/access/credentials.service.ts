import type { IncomingHttpHeaders } from 'node:http';
import { Injectable } from '@nestjs/common';
import { parse } from 'cookie';
import type { Namespace, Socket } from 'socket.io';
import { UNAUTHORIZED } from '#study';
import { Database } from '../database/database.js';
import type { Credential } from '../database/generated/client.js';
import { Settings } from '../settings.js';
import { sha256 } from '../store/file-store.js';
import type { Role } from './roles.js';
import { newToken } from './secrets.js';

type Holder = Partial<Pick<Credential, 'stationId' | 'sessionId' | 'expiresAt'>>;

@Injectable()
export class CredentialsService {
  private readonly admitted = new WeakMap<Socket, Credential>();

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  /** Browsers share cookies between ports, and two servers on one computer must not sign each other out. */
  get cookieName(): string {
    return `auralab-${this.settings.port}`;
  }

  async issue(role: Role | 'pairing', holder: Holder, token = newToken()): Promise<string> {
    await this.database.credential.create({ data: { hash: sha256(token), role, ...holder } });
    return token;
  }

  async find(role: Role | 'pairing', token: unknown): Promise<Credential | null> {
    if (typeof token !== 'string') return null;
    const found = await this.database.credential.findUnique({ where: { hash: sha256(token), role } });
    return found && (!found.expiresAt || found.expiresAt > new Date()) ? found : null;
  }

  async revoke(token: string): Promise<void> {
    await this.database.credential.deleteMany({ where: { hash: sha256(token) } });
  }

  tokenIn(headers: IncomingHttpHeaders): string | undefined {
    return (
      /^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1] ?? parse(headers.cookie ?? '')[this.cookieName]
    );
  }

  /** Lets only holders of `role` into a socket namespace, and of those only the ones that `may`. */
  guard(
    namespace: Namespace,
    role: Role,
    may: (credential: Credential) => Promise<boolean> = async () => true,
  ): void {
    const admit = async (socket: Socket): Promise<Error | undefined> => {
      const { auth, headers } = socket.handshake;
      const credential = await this.find(role, auth.token ?? this.tokenIn(headers));
      if (!credential || !(await may(credential))) return new Error(UNAUTHORIZED);
      this.admitted.set(socket, credential);
      return undefined;
    };
    namespace.use((socket, next) => void admit(socket).then(next, next));
  }

  /** The station or session whose token opened this socket. */
  holderOf(socket: Socket): string {
    const credential = this.admitted.get(socket);
    const id = credential?.stationId ?? credential?.sessionId;
    if (!id) throw new Error(UNAUTHORIZED);
    return id;
  }
}
