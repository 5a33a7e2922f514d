/** Fills `out` from as many packed samples. Each format has its own loop, which keeps the loops fast. */
type Unpack = (view: DataView, out: Float32Array, littleEndian: boolean) => void;

export interface SampleFormat {
  name: string;
  tag: number;
  bytes: number;
  unpack: Unpack;
}

const PCM = 1;
export const IEEE_FLOAT = 3;
const A_LAW = 6;
const MU_LAW = 7;

function byTable(value: (byte: number) => number): Unpack {
  const table = Float32Array.from({ length: 256 }, (_, byte) => value(byte));
  return (view, out) => {
    for (let i = 0; i < out.length; i++) out[i] = table[view.getUint8(i)];
  };
}

// Both laws are those of ITU-T G.711, scaled to 16 bits.
function muLaw(byte: number): number {
  const code = ~byte;
  const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? 0 - size : size) / 2 ** 15;
}

function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const size = segment === 0 ? step : (step + 256) << (segment - 1);
  return (code & 128 ? size : -size) / 2 ** 15;
}

const pcm16: Unpack = (view, out, littleEndian) => {
  for (let i = 0; i < out.length; i++) out[i] = view.getInt16(2 * i, littleEndian) / 2 ** 15;
};

const pcm24: Unpack = (view, out, littleEndian) => {
  const [high, low] = littleEndian ? [1, 0] : [0, 2];
  for (let i = 0; i < out.length; i++) {
    out[i] = ((view.getInt16(3 * i + high, littleEndian) << 8) | view.getUint8(3 * i + low)) / 2 ** 23;
  }
};

const pcm32: Unpack = (view, out, littleEndian) => {
  for (let i = 0; i < out.length; i++) out[i] = view.getInt32(4 * i, littleEndian) / 2 ** 31;
};

const float32: Unpack = (view, out, littleEndian) => {
  for (let i = 0; i < out.length; i++) out[i] = view.getFloat32(4 * i, littleEndian);
};

const float64: Unpack = (view, out, littleEndian) => {
  for (let i = 0; i < out.length; i++) out[i] = view.getFloat64(8 * i, littleEndian);
};

export const SAMPLE_FORMATS: SampleFormat[] = [
  { name: 'pcm8', tag: PCM, bytes: 1, unpack: byTable((byte) => (byte - 128) / 128) },
  { name: 'pcm16', tag: PCM, bytes: 2, unpack: pcm16 },
  { name: 'pcm24', tag: PCM, bytes: 3, unpack: pcm24 },
  { name: 'pcm32', tag: PCM, bytes: 4, unpack: pcm32 },
  { name: 'float32', tag: IEEE_FLOAT, bytes: 4, unpack: float32 },
  { name: 'float64', tag: IEEE_FLOAT, bytes: 8, unpack: float64 },
  { name: 'a-law', tag: A_LAW, bytes: 1, unpack: byTable(aLaw) },
  { name: 'mu-law', tag: MU_LAW, bytes: 1, unpack: byTable(muLaw) },
];
