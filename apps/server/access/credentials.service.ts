import type { IncomingHttpHeaders } from 'node:http';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { parse } from 'cookie';
import type { Namespace, Socket } from 'socket.io';
import { UNAUTHORIZED } from '#study';
import { Database } from '../database/database.js';
import type { Credential } from '../database/generated/client.js';
import { Settings } from '../settings.js';
import { sha256 } from '../store/file-store.js';
import type { Role } from './roles.js';
import { newToken } from './secrets.js';
import { type LimitedSession, TabletLimits } from './tablet-limits.js';

type Holder = Partial<Pick<Credential, 'stationId' | 'sessionId' | 'expiresAt'>>;
type Found = Credential & { session: LimitedSession | null };

/** A console's cookie can also end by its age, or by `auralab password` in another process. */
const RECHECK_MS = 10_000;

const isCurrent = ({ expiresAt }: Credential): boolean => !expiresAt || expiresAt > new Date();

@Injectable()
export class CredentialsService implements OnModuleDestroy {
  readonly limits = new TabletLimits();
  private readonly admitted = new WeakMap<Socket, Found>();
  private readonly guarded = new Map<Namespace, Role>();
  private readonly recheck = setInterval(
    () => this.closeRevoked('experimenter').catch(() => {}),
    RECHECK_MS,
  ).unref();

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  onModuleDestroy(): void {
    clearInterval(this.recheck);
  }

  get cookieName(): string {
    return this.cookieNameFor(this.settings.tls !== null);
  }

  /**
   * Browsers share cookies between ports, and two servers on one computer must not sign each other out.
   * Nor do they let plain HTTP replace a secure cookie, so that has a name of its own.
   */
  cookieNameFor(secure: boolean): string {
    return `${secure ? '__Host-' : ''}auralab-${this.settings.port}`;
  }

  async issue(role: Role | 'pairing', holder: Holder, token = newToken()): Promise<string> {
    await this.database.credential.create({ data: { hash: sha256(token), role, ...holder } });
    return token;
  }

  async find(role: Role | 'pairing', token: unknown): Promise<Found | null> {
    if (typeof token !== 'string') return null;
    const found = await this.database.credential.findUnique({
      where: { hash: sha256(token), role },
      include: { session: { select: { id: true, simulated: true, joinedAt: true } } },
    });
    return found && isCurrent(found) ? found : null;
  }

  /** Ends tokens, and the sockets that they have opened. */
  async revoke(role: Role, which: { hash?: string; stationId?: string }): Promise<void> {
    await this.database.credential.deleteMany({ where: { role, ...which } });
    await this.closeRevoked(role);
  }

  tokenIn(headers: IncomingHttpHeaders): string | undefined {
    const cookies = parse(headers.cookie ?? '');
    const bearer = /^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1];
    return bearer ?? cookies[this.cookieNameFor(true)] ?? cookies[this.cookieNameFor(false)];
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
      // A closed connection is tried again, where a refusal would tell the page that its token has ended.
      if (credential.session && !this.limits.allowsConnection(credential.session)) socket.conn.close();
      this.admitted.set(socket, credential);
      return undefined;
    };
    namespace.use((socket, next) => void admit(socket).then(next, next));
    namespace.on('connection', (socket) => {
      const session = this.admitted.get(socket)?.session;
      if (session) this.limits.watch(socket, session);
    });
    this.guarded.set(namespace, role);
  }

  /** The station or session whose token opened this socket. */
  holderOf(socket: Socket): string {
    const credential = this.admitted.get(socket);
    const id = credential?.stationId ?? credential?.sessionId;
    if (!id) throw new Error(UNAUTHORIZED);
    return id;
  }

  private async closeRevoked(role: Role): Promise<void> {
    const sockets = [...this.guarded].flatMap(([{ sockets: all }, its]) =>
      its === role ? [...all.values()] : [],
    );
    if (sockets.length === 0) return;
    const rows = await this.database.credential.findMany({ where: { role } });
    const valid = new Set(rows.filter(isCurrent).map(({ hash }) => hash));
    for (const socket of sockets)
      if (!valid.has(this.admitted.get(socket)?.hash ?? '')) socket.disconnect(true);
  }
}
