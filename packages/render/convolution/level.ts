import { ConvolutionFft, type Workspace } from '#dsp/kernels';
import type { NearestOrientation } from '../nearest-orientation.js';
import { risingRamp } from '../transport/ramp.js';
import type { SignalStream } from '../transport/signal-stream.js';
import { Filter } from './filter.js';
import { History, SILENT } from './history.js';
import { type LevelLayout, partitionCount } from './layout.js';
import type { PreparedSet } from './prepare.js';

/** A signal on its way through a set. */
export interface Route {
  stream: SignalStream;
  set: PreparedSet;
  nearest: NearestOrientation;
}

/** One partition of one route: the unit in which work is spread over blocks. */
interface Product {
  route: Route;
  history: History;
  index: number;
}

const EARS = 2;

/** Convolves one stretch of the responses, for one stimulus of a trial at a time, by partitioned overlap-save. */
export class Level {
  private readonly fft: ConvolutionFft;
  private readonly productsByStimulus: Product[][];
  private readonly histories: History[];
  /** Updated whether they sound or not. A level without lead has so few spectra that it makes them on demand. */
  private readonly keptWarm: History[];
  /** One for each product of the stimulus that has most. */
  private readonly filters: Filter[];
  private readonly ramp: number;
  private products: Product[];

  /** Both ears of the segment that sounds, and of the next, which is a sum of spectra until it is finished. */
  private sounding: number;
  private coming: number;
  private hasSegment = false;
  private segment = 0;
  private stepsDone = 0;
  /** The orientation of each product in the coming segment, fixed when work on that begins. */
  private readonly orientations: Int32Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly layout: LevelLayout,
    private readonly levelIndex: number,
    routesByStimulus: Route[][],
  ) {
    this.fft = new ConvolutionFft(workspace, layout.fftSize);
    const histories = this.makeHistories(routesByStimulus.flat());
    this.histories = [...histories.values()];
    this.keptWarm = layout.lead > 0 ? this.histories : [];
    this.productsByStimulus = routesByStimulus.map((routes) =>
      routes.flatMap((route) => {
        const history = histories.get(route.stream);
        if (!history) return [];
        return Array.from({ length: this.partitionsOf(route) }, (_, index) => ({ route, history, index }));
      }),
    );
    this.products = this.productsByStimulus[0];
    const most = Math.max(...this.productsByStimulus.map((products) => products.length));
    this.orientations = new Int32Array(most);
    this.filters = Array.from({ length: most }, () => new Filter(workspace, this.fft, layout));
    this.sounding = workspace.allocate(EARS * layout.fftSize);
    this.coming = workspace.allocate(EARS * layout.fftSize);
    this.ramp = workspace.store(risingRamp(layout.fade));
  }

  /** Forgets the signals' past, for a start from silence. */
  rewind(): void {
    for (let i = 0; i < this.histories.length; i++) this.histories[i].clear();
  }

  /** From the next frame on, the output is what `stimulus` would give had it sounded all along. */
  select(stimulus: number): void {
    this.products = this.productsByStimulus[stimulus];
    this.hasSegment = false;
  }

  /** Adds `count` frames of output, from `frame` on, at the places `left` and `right`. Calls follow on without gaps. */
  addTo(left: number, right: number, frame: number, count: number): void {
    const { start, hop, fade, fftSize, lead } = this.layout;
    for (let done = 0; done < count;) {
      const segment = Math.floor((frame + done - start) / hop);
      if (!this.hasSegment || segment !== this.segment) this.enter(segment);
      const within = frame + done - start - segment * hop;
      const frames = Math.min(count - done, hop - within);
      const from = this.sounding + fftSize - hop - fade + within;
      this.workspace.add(left + done, from, frames);
      this.workspace.add(right + done, from + fftSize, frames);
      done += frames;
    }
    if (lead > 0) this.workAhead(start + (this.segment + 1) * hop - frame, count);
  }

  /** Signal spectra are spread over the time before the lead, since they need no orientation; the rest over the lead. */
  private workAhead(untilNext: number, count: number): void {
    const { hop, lead } = this.layout;
    const spectra = this.keptWarm.length;
    if (untilNext > lead)
      this.work(Math.min(spectra, Math.ceil((spectra * (hop - untilNext + count)) / (hop - lead))));
    else this.work(spectra + Math.ceil(((this.stepCount() - spectra) * (lead - untilNext + count)) / lead));
  }

  private enter(segment: number): void {
    const { hop, fade, fftSize } = this.layout;
    if (!this.hasSegment) {
      this.segment = segment - 1;
      this.stepsDone = 0;
    }
    this.work(this.stepCount());
    const { coming, sounding } = this;
    if (this.hasSegment)
      for (let end = fftSize; end <= EARS * fftSize; end += fftSize)
        this.workspace.crossfade(coming + end - hop - fade, sounding + end - fade, this.ramp, fade);
    this.sounding = coming;
    this.coming = sounding;
    this.hasSegment = true;
    this.segment = segment;
    this.stepsDone = 0;
  }

  private stepCount(): number {
    return this.keptWarm.length + this.products.length + EARS;
  }

  /** Takes the coming segment up to step `target`: signal spectra, then products, then an inverse FFT an ear. */
  private work(target: number): void {
    const last = Math.min(target, this.stepCount());
    for (; this.stepsDone < last; this.stepsDone++) {
      const product = this.stepsDone - this.keptWarm.length;
      const ear = product - this.products.length;
      if (product === 0) this.begin();
      if (product < 0) this.keptWarm[this.stepsDone].spectrum(this.segment + 1);
      else if (ear < 0) this.multiply(product);
      else if (this.products.length > 0) this.fft.inverse(this.coming + ear * this.layout.fftSize);
    }
  }

  private begin(): void {
    this.workspace.heap.fill(0, this.coming, this.coming + EARS * this.layout.fftSize);
    for (let i = 0; i < this.products.length; i++)
      this.orientations[i] = this.products[i].route.nearest.index;
  }

  private multiply(slot: number): void {
    const { route, history, index } = this.products[slot];
    const { partition: frames, hop } = this.layout;
    const signal = history.spectrum(this.segment + 1 - index * (frames / hop));
    if (signal === SILENT) return;
    const pieces = route.set.responses[this.orientations[slot]][this.levelIndex];
    this.filters[slot].apply(this.coming, signal, pieces, index);
  }

  private partitionsOf(route: Route): number {
    return partitionCount(this.layout, route.set.responseFrames);
  }

  private makeHistories(routes: Route[]): Map<SignalStream, History> {
    const histories = new Map<SignalStream, History>();
    for (const stream of new Set(routes.map((route) => route.stream))) {
      const partitions = Math.max(
        ...routes.map((each) => (each.stream === stream ? this.partitionsOf(each) : 0)),
      );
      if (partitions > 0)
        histories.set(stream, new History(this.workspace, this.fft, this.layout, stream, partitions));
    }
    return histories;
  }
}
