import type { Partition, PreparedResponse } from './prepare.js';

const SAMPLED_VALUES = 16;

/** Lets responses and sets hold equal partitions once. It keeps none of them alive by itself. */
export class PartitionPool {
  private readonly known = new Map<number, WeakRef<Partition>>();

  /** The same response, made of arrays that are already in use wherever there are equal ones. */
  share(response: PreparedResponse): PreparedResponse {
    return response.map((level) => level.map((partition) => this.find(partition)));
  }

  /** Drops the entries of partitions that have been collected. */
  tidy(): void {
    for (const [key, reference] of this.known) if (!reference.deref()) this.known.delete(key);
  }

  private find(partition: Partition): Partition {
    const key = fingerprint(partition);
    const candidate = this.known.get(key)?.deref();
    if (candidate && equal(candidate, partition)) return candidate;
    this.known.set(key, new WeakRef(partition));
    return partition;
  }
}

/** Packed spectra are no floats: as such, some would be NaN and equal to nothing. */
const bitsOf = (partition: Partition) =>
  new Int32Array(partition.buffer, partition.byteOffset, partition.length);

/** Every bin depends on every sample, so a few of them, and the scales at the end, tell most partitions apart. */
function fingerprint(partition: Partition): number {
  const bits = bitsOf(partition);
  let sum = 0;
  for (let i = 1; i <= SAMPLED_VALUES; i++) sum += i * bits[i] + (SAMPLED_VALUES + i) * bits[bits.length - i];
  return sum;
}

function equal(a: Partition, b: Partition): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  const [x, y] = [bitsOf(a), bitsOf(b)];
  for (let i = 0; i < x.length; i++) if (x[i] !== y[i]) return false;
  return true;
}
