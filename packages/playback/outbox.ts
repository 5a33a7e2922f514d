import type { Socket } from 'socket.io-client';
import { replySchema, type StationToServer, type TakePart } from '#study/protocol';

/** An hour of sound. Nothing sounds without a server, so only one that cannot store comes near it. */
const MOST_PARTS = 3600;
const RETRY_MS = 2000;

interface OutboxOptions {
  headphones?: Uint8Array;
  log(message: string): void;
}

/** What the server must get: the headphone filter on each connection, and each part of a take until it is answered. */
export class Outbox {
  private readonly parts = new Set<TakePart>();
  private readonly retries = new Set<ReturnType<typeof setTimeout>>();

  constructor(
    private readonly socket: Pick<Socket<object, StationToServer>, 'connected' | 'emit'>,
    private readonly options: OutboxOptions,
  ) {}

  add(part: TakePart): void {
    if (this.parts.size >= MOST_PARTS) {
      const [oldest] = this.parts;
      this.parts.delete(oldest);
      this.options.log('The server does not store what was played. The oldest record is dropped.');
    }
    this.parts.add(part);
    this.sendPart(part);
  }

  /** For a new connection. */
  sendAll(): void {
    this.sendHeadphones();
    for (const part of this.parts) this.sendPart(part);
  }

  /** For a lost connection. */
  pause(): void {
    for (const retry of this.retries) clearTimeout(retry);
    this.retries.clear();
  }

  private sendHeadphones(): void {
    const { headphones } = this.options;
    if (!headphones) return;
    this.socket.emit('headphones', headphones, (reply) => {
      if (!this.isSettled(reply, 'the headphone filter')) this.later(() => this.sendHeadphones());
    });
  }

  private sendPart(part: TakePart): void {
    if (!this.socket.connected || !this.parts.has(part)) return;
    this.socket.emit('take', part, (reply) => {
      if (this.isSettled(reply, 'a record of what was played')) this.parts.delete(part);
      else this.later(() => this.sendPart(part));
    });
  }

  private isSettled(answer: unknown, what: string): boolean {
    const reply = replySchema.safeParse(answer).data;
    if (!reply || reply.ok) return reply !== undefined;
    if (reply.code === 'not-saved') return false;
    this.options.log(`The server refused ${what}: ${reply.message}`);
    return true;
  }

  private later(send: () => void): void {
    const retry = setTimeout(() => {
      this.retries.delete(retry);
      send();
    }, RETRY_MS);
    this.retries.add(retry);
  }
}
