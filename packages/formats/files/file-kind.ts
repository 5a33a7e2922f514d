const SIGNATURES: [RegExp, string][] = [
  [/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, 'WAV'],
  [/^\x89HDF/, 'SOFA'],
  [/^(ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, 'MP3'],
  [/^fLaC/, 'FLAC'],
  [/^OggS/, 'Ogg'],
  [/^FORM.{4}AIF/s, 'AIFF'],
  [/^.{4}ftyp/s, 'MP4'],
  [/^caff/, 'CAF'],
  [/^riff\./, 'Wave64'],
  [/^MATLAB/, 'MATLAB'],
  [/^PK\p{Cc}{2}/u, 'ZIP'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/^\s*<(!doctype )?html/i, 'a web page'],
];

const REMEDIES: Record<string, string> = {
  MATLAB: 'Save its responses as WAV (audiowrite, with 32 bits a sample) or as SOFA.',
  ZIP: 'Unpack it first.',
  'a Git LFS pointer': 'Run "git lfs pull".',
  'a web page': 'Download the file itself, not the page that shows it.',
};

/** What to do with a file that came in place of audio. */
export const remedyFor = (format = ''): string | undefined => REMEDIES[format];

export const SIGNATURE_BYTES = 32;

/** The format that a file's first bytes show, whatever its name says. */
export function formatOf(start: Uint8Array): string | undefined {
  const text = String.fromCharCode(...start.subarray(0, SIGNATURE_BYTES));
  return SIGNATURES.find(([pattern]) => pattern.test(text))?.[1];
}
