import {
  type FromWorklet,
  PROCESSOR_NAME,
  type WorkletCall,
  type WorkletNews,
  type WorkletOrder,
} from './messages.js';
// oxlint-disable-next-line import/default -- Vite makes this module, which is the address of the bundled script.
import processorUrl from './processor.ts?worker&url';

export interface OutputListener {
  onNews(news: WorkletNews): void;
  onState(): void;
}

/** Browsers ask for blocks in bursts, so a shorter pause between two blocks proves nothing. */
const SHORTEST_GAP_MS = 50;
/** The browser updates its count of underruns once a second. */
const COUNT_LAG_MS = 1200;
const BROKEN = "The browser's audio thread has failed. Reload the page.";

/** An AudioContext at one rate, with the engine's worklet between it and the headphones. */
export class Output {
  private readonly context: AudioContext & { playbackStats?: { underrunEvents: number } };
  private readonly port: Promise<MessagePort>;
  private readonly calls = new Map<number, { resolve(): void; reject(error: Error): void }>();
  private lastId = 0;
  private underruns = 0;
  private loadedMs = 0;
  private isBroken = false;

  constructor(
    readonly sampleRateHz: number,
    private readonly listener: OutputListener,
  ) {
    this.context = new AudioContext({ sampleRate: sampleRateHz, latencyHint: 'interactive' });
    this.context.addEventListener('statechange', () => listener.onState());
    this.port = this.openWorklet();
    this.port.catch(() => this.fail());
  }

  /** Anything but `running` is silent: Safari also knows `interrupted`, as by a call. */
  get state(): 'running' | 'suspended' | 'broken' {
    if (this.isBroken) return 'broken';
    return this.context.state === 'running' ? 'running' : 'suspended';
  }

  /** A pause between two blocks that is longer than this has emptied every buffer on the way to the ear. */
  get longestGapMs(): number {
    const { baseLatency, outputLatency = 0 } = this.context;
    return Math.max(SHORTEST_GAP_MS, 1000 * (2 * baseLatency + outputLatency));
  }

  /** Whether the browser, if it counts them, has had an underrun since the last call. Those of loading are silent. */
  hasUnderrun(): boolean {
    const before = this.underruns;
    this.underruns = this.context.playbackStats?.underrunEvents ?? 0;
    return this.underruns > before && performance.now() - this.loadedMs > COUNT_LAG_MS;
  }

  /** The browser may grant this only within a tap, and until then it does not resolve. */
  async resume(): Promise<void> {
    if (this.state === 'suspended') await this.context.resume().catch(() => {});
  }

  async call(call: WorkletCall, transfer: Transferable[] = []): Promise<void> {
    const port = await this.port.catch(() => null);
    if (!port || this.isBroken) throw new Error(BROKEN);
    const id = ++this.lastId;
    port.postMessage({ ...call, id }, transfer);
    await new Promise<void>((resolve, reject) => this.calls.set(id, { resolve, reject }));
    if (call.type === 'load') this.loadedMs = performance.now();
  }

  send(order: WorkletOrder): void {
    void this.port.catch(() => null).then((port) => port?.postMessage(order, []));
  }

  close(): void {
    this.context.close().catch(() => {});
  }

  private async openWorklet(): Promise<MessagePort> {
    await this.context.audioWorklet.addModule(processorUrl);
    const node = new AudioWorkletNode(this.context, PROCESSOR_NAME, {
      numberOfInputs: 0,
      outputChannelCount: [2],
    });
    node.addEventListener('processorerror', () => this.fail());
    node.port.addEventListener('message', ({ data }: MessageEvent<FromWorklet>) => this.receive(data));
    node.port.start();
    node.connect(this.context.destination);
    return node.port;
  }

  private receive(message: FromWorklet): void {
    if (!('id' in message)) return this.listener.onNews(message);
    const caller = this.calls.get(message.id);
    this.calls.delete(message.id);
    if (message.type === 'done') caller?.resolve();
    else caller?.reject(new Error(message.why));
  }

  private fail(): void {
    this.isBroken = true;
    for (const { reject } of this.calls.values()) reject(new Error(BROKEN));
    this.calls.clear();
    this.listener.onState();
  }
}
