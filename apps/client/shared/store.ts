/** State that lives outside React. Read it with `useSyncExternalStore(store.subscribe, () => store.state)`. */
export class Store<State> {
  private readonly listeners = new Set<() => void>();

  constructor(public state: State) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  protected change(part: Partial<State>): void {
    this.state = { ...this.state, ...part };
    this.notify();
  }

  protected notify(): void {
    this.listeners.forEach((listener) => listener());
  }
}
