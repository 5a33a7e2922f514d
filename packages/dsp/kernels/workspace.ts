import { wasmBytes } from './generated/wasm.js';

/** The functions of ./assembly, which count in bytes. */
export interface Kernels {
  forward(data: number, bytes: number, table: number): void;
  inverse(data: number, bytes: number, tableEnd: number): void;
  multiplyAccumulate(sums: number, signal: number, filters: number, bytes: number): void;
  pack(target: number, spectra: number, bytes: number): void;
  multiplyAccumulatePacked(sums: number, signal: number, packed: number, bytes: number): void;
  scale(target: number, factor: number, bytes: number): void;
  add(target: number, source: number, bytes: number): void;
  crossfade(target: number, previous: number, ramp: number, bytes: number): void;
}

const PAGE_FLOATS = 16384;
const CACHE_LINE_FLOATS = 16;
let compiled: WebAssembly.Module | undefined;

/** A WASM memory with the SIMD kernels that work on it. Places and lengths count floats of `heap`. */
export class Workspace {
  /** Replaced by `allocate`: do not keep it across a call of that. */
  heap: Float32Array;
  readonly kernels: Kernels;
  private readonly memory = new WebAssembly.Memory({ initial: 1 });
  private used = 0;

  constructor() {
    compiled ??= new WebAssembly.Module(wasmBytes);
    const instance = new WebAssembly.Instance(compiled, { env: { memory: this.memory } });
    this.kernels = instance.exports as unknown as Kernels;
    this.heap = new Float32Array(this.memory.buffer);
  }

  /** The place of `length` zeros. They last as long as the workspace. */
  allocate(length: number): number {
    const place = this.used;
    this.used += Math.ceil(length / CACHE_LINE_FLOATS) * CACHE_LINE_FLOATS;
    if (this.used > this.heap.length) {
      this.memory.grow(Math.ceil((this.used - this.heap.length) / PAGE_FLOATS));
      this.heap = new Float32Array(this.memory.buffer);
    }
    return place;
  }

  store(values: ArrayLike<number>): number {
    const place = this.allocate(values.length);
    this.heap.set(values, place);
    return place;
  }

  add(target: number, source: number, length: number): void {
    this.kernels.add(4 * target, 4 * source, 4 * length);
  }

  /** `length` is a multiple of 4. */
  scale(target: number, factor: number, length: number): void {
    this.kernels.scale(4 * target, factor, 4 * length);
  }

  /** Blends `target` in place from `previous` to itself, as `ramp` rises to 1. `length` is a multiple of 4. */
  crossfade(target: number, previous: number, ramp: number, length: number): void {
    this.kernels.crossfade(4 * target, 4 * previous, 4 * ramp, 4 * length);
  }
}
