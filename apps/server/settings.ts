import type { Tls } from './access/tls.js';

/** How this server was started. A class, so that Nest can inject it. */
export class Settings {
  /** Known once the server listens. */
  port = 0;

  constructor(
    readonly dataFolder: string,
    /** Whether it listens on every network interface, not on loopback alone. */
    readonly lan: boolean,
    /** One that was given holds whatever is stored. One that was drawn yields to a stored one. */
    readonly password: { text: string; isGiven: boolean },
    readonly tls: Tls | null,
  ) {}
}
