/** How this server was started. A class, so that Nest can inject it. */
export class Settings {
  /** Known once the server listens. */
  port = 0;

  constructor(
    readonly dataFolder: string,
    /** Whether it listens on every network interface, not on loopback alone. */
    readonly lan: boolean,
    readonly password: string,
  ) {}
}
