import type { Workspace } from './workspace.js';

/**
 * An in-place FFT for fast convolution, and for nothing else: its bins lie in no useful order.
 *
 * N real samples are read as N/2 complex ones, x[n] + i x[n + N/2], and that polynomial is evaluated at the
 * roots of z^(N/2) = i. So there is no packing step and no special bin at 0 Hz or Nyquist. A product of
 * spectra is a negacyclic convolution: what wraps around changes its sign, and overlap-save discards that part.
 */
export class ConvolutionFft {
  /** `inverse` after `forward` multiplies by this. */
  readonly gain: number;
  private readonly table: number;
  private readonly tableEnd: number;

  constructor(
    private readonly workspace: Workspace,
    readonly size: number,
  ) {
    if (size < 32 || !Number.isInteger(Math.log2(size)))
      throw new RangeError(`An FFT size must be a power of two from 32, not ${size}.`);
    const table = twiddles(size / 2);
    this.gain = size / 2;
    this.table = workspace.store(table);
    this.tableEnd = this.table + table.length;
  }

  forward(place: number): void {
    this.workspace.kernels.forward(4 * place, 4 * this.size, 4 * this.table);
  }

  inverse(place: number): void {
    this.workspace.kernels.inverse(4 * place, 4 * this.size, 4 * this.tableEnd);
  }

  /** Adds the products of one spectrum with the two at `filters` to the two at `sums`. */
  multiplyAccumulate(sums: number, signal: number, filters: number): void {
    this.workspace.kernels.multiplyAccumulate(4 * sums, 4 * signal, 4 * filters, 4 * this.size);
  }

  /** Writes the two spectra at `spectra` to `target` in 24 bits, each scaled to its own peak. */
  pack(target: number, spectra: number): void {
    this.workspace.kernels.pack(4 * target, 4 * spectra, 4 * this.size);
  }

  /** As `multiplyAccumulate`, with filters that `pack` wrote. */
  multiplyAccumulatePacked(sums: number, signal: number, packed: number): void {
    this.workspace.kernels.multiplyAccumulatePacked(4 * sums, 4 * signal, 4 * packed, 4 * this.size);
  }
}

/** The room, in floats, that `pack` fills: three bytes a value, and the scales. */
export const packedLength = (fftSize: number): number => (2 * fftSize * 3) / 4 + 4;

/** For each radix-4 pass and each block in it, r, r² and r³, where the block is a remainder modulo z^m - r⁴. */
function twiddles(bins: number): number[] {
  const table: number[] = [];
  let blockAngles = Math.log2(bins) % 2 === 0 ? [Math.PI / 2] : [Math.PI / 4, (5 * Math.PI) / 4];
  while (blockAngles.length < bins) {
    const roots = blockAngles.map((angle) => angle / 4);
    const lanes = 4 * roots.length === bins ? 4 : 1;
    for (let first = 0; first < roots.length; first += lanes)
      for (const power of [1, 2, 3])
        for (const part of [Math.cos, Math.sin])
          for (let lane = 0; lane < lanes; lane++) table.push(part(power * roots[first + lane]));
    blockAngles = roots.flatMap((root) => [root, root + Math.PI, root + Math.PI / 2, root - Math.PI / 2]);
  }
  return table;
}
