const ENCODINGS_BY_MARK: Record<number, string | undefined> = { 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' };

/** Also as Windows editors save it: UTF-16 with its mark, or the Western code page. */
export async function textOf(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = ENCODINGS_BY_MARK[256 * bytes[0] + bytes[1]] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
