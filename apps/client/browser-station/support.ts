export type Lack = 'secure-context' | 'audio-worklet' | 'wasm-simd';

/** A module whose one function returns a constant of 128 bits. */
const SIMD_MODULE = Uint8Array.from(
  [
    [0, 97, 115, 109, 1, 0, 0, 0],
    [1, 5, 1, 96, 0, 1, 123],
    [3, 2, 1, 0],
    [10, 22, 1, 20, 0, 253, 12, ...new Uint8Array(16), 11],
  ].flat(),
);

/** What keeps this browser from being a station, or null. */
export function findLack(): Lack | null {
  if (!isSecureContext) return 'secure-context';
  if (typeof AudioWorkletNode === 'undefined') return 'audio-worklet';
  return typeof WebAssembly !== 'undefined' && WebAssembly.validate(SIMD_MODULE) ? null : 'wasm-simd';
}

/** A quarter of the machine's memory, since the next trial is held too. Only Chromium tells how much there is. */
export function memoryBudgetBytes(): number {
  const { deviceMemory, maxTouchPoints }: Navigator & { deviceMemory?: number } = navigator;
  const machineGiB = deviceMemory ?? (maxTouchPoints > 0 ? 2 : 4);
  return (Math.min(machineGiB, 8) * 2 ** 30) / 4;
}
