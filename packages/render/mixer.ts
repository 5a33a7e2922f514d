import type { Orientation } from '#dsp';
import { Workspace } from '#dsp/kernels';
import { levelLayouts } from './convolution/layout.js';
import { Level, type Route } from './convolution/level.js';
import type { PreparedSet } from './convolution/prepare.js';
import { NearestOrientation } from './nearest-orientation.js';
import { type LoopFrames, SignalStream } from './transport/signal-stream.js';
import type { EngineSource, EngineTrial } from './trial.js';

interface Wiring {
  routes: Route[];
  direct: { left: SignalStream; right: SignalStream }[];
}

/** Sums the sources of the selected stimulus, before any gain. */
export class Mixer {
  readonly left: Float32Array;
  readonly right: Float32Array;
  /** Where `left` and `right` lie in the workspace. */
  private readonly places: number[];
  private readonly scratch: Float32Array;
  private readonly streams: SignalStream[];
  private readonly wirings: Wiring[];
  private readonly levels: Level[];
  private wiring: Wiring;
  private readonly pose: Orientation = { yawDeg: 0, pitchDeg: 0 };

  constructor(trial: EngineTrial, blockFrames: number) {
    this.scratch = new Float32Array(blockFrames);
    const streams = new Map<Float32Array, SignalStream>();
    const nearest = new Map<PreparedSet, NearestOrientation>();
    const streamOf = (samples: Float32Array) =>
      once(streams, samples, () => new SignalStream(samples, trial.sampleRateHz));
    const nearestOf = (set: PreparedSet) =>
      once(nearest, set, () => new NearestOrientation(set.orientations));
    this.wirings = trial.stimuli.map(({ sources }) => wire(sources, streamOf, nearestOf));
    this.wiring = this.wirings[0];
    this.streams = [...streams.values()];
    const workspace = new Workspace();
    const routes = this.wirings.map((each) => each.routes);
    this.levels = levelLayouts(trial.sampleRateHz, blockFrames).map(
      (layout, index) => new Level(workspace, layout, index, routes),
    );
    // Last, because a later allocation could detach these views.
    this.places = [0, 1].map(() => workspace.allocate(blockFrames));
    [this.left, this.right] = this.places.map((place) => workspace.heap.subarray(place, place + blockFrames));
  }

  setPose({ yawDeg, pitchDeg }: Orientation): void {
    if (!Number.isFinite(yawDeg + pitchDeg)) return;
    if (yawDeg === this.pose.yawDeg && pitchDeg === this.pose.pitchDeg) return;
    this.pose.yawDeg = yawDeg;
    this.pose.pitchDeg = pitchDeg;
    this.followPose();
  }

  rewind(loop: LoopFrames | null): void {
    for (let i = 0; i < this.streams.length; i++) this.streams[i].loop = loop;
    for (let i = 0; i < this.levels.length; i++) this.levels[i].rewind();
  }

  select(stimulus: number): void {
    this.wiring = this.wirings[stimulus];
    this.followPose();
    for (let i = 0; i < this.levels.length; i++) this.levels[i].select(stimulus);
  }

  /** Leaves `count` frames, from `frame` on, at the start of `left` and `right`. */
  mix(frame: number, count: number): void {
    this.left.fill(0);
    this.right.fill(0);
    for (let i = 0; i < this.levels.length; i++)
      this.levels[i].addTo(this.places[0], this.places[1], frame, count);
    const { direct } = this.wiring;
    for (let i = 0; i < direct.length; i++) {
      this.addDirect(direct[i].left, this.left, frame, count);
      this.addDirect(direct[i].right, this.right, frame, count);
    }
  }

  private addDirect(stream: SignalStream, ear: Float32Array, frame: number, count: number): void {
    stream.read(frame, count, this.scratch, 0);
    for (let i = 0; i < count; i++) ear[i] += this.scratch[i];
  }

  private followPose(): void {
    const { routes } = this.wiring;
    for (let i = 0; i < routes.length; i++) routes[i].nearest.follow(this.pose);
  }
}

function wire(
  sources: EngineSource[],
  streamOf: (samples: Float32Array) => SignalStream,
  nearestOf: (set: PreparedSet) => NearestOrientation,
): Wiring {
  const wiring: Wiring = { routes: [], direct: [] };
  for (const { signal, dataset } of sources) {
    const [left, right = left] = signal.channels.map(streamOf);
    if (dataset) wiring.routes.push({ stream: left, set: dataset, nearest: nearestOf(dataset) });
    else wiring.direct.push({ left, right });
  }
  return wiring;
}

function once<Key, Value>(made: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = made.get(key) ?? make();
  made.set(key, value);
  return value;
}
