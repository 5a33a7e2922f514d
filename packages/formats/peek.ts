import { formatOf, SIGNATURE_BYTES } from './files/file-kind.js';
import { withFile } from './files/reading.js';
import { type Inspection, sofaKind } from './inspect.js';
import { responseLayout } from './sofa/responses.js';
import { type SofaFile, withSofaFile } from './sofa/sofa-file.js';
import { readWavHeader } from './wav/header.js';

export interface Glimpse {
  /** Of a WAV. */
  channels?: number;
  /** The rest is what a SOFA file states. */
  kind?: Inspection['kind'];
  origin?: string;
  licence?: string;
}

const CREDITS = ['Title', 'DatabaseName', 'Author', 'AuthorContact', 'Organization', 'Origin', 'References'];

/** What a file says of itself, without reading its samples. */
export function peek(path: string): Promise<Glimpse> {
  return withFile(path, (file) => {
    const format = formatOf(file.bytesAt(0, SIGNATURE_BYTES));
    if (format === 'SOFA') return withSofaFile(path, peekSofa);
    return format === 'WAV' ? { channels: readWavHeader(file).channels } : {};
  });
}

function peekSofa(sofa: SofaFile): Glimpse {
  const credits = new Set(
    CREDITS.map((name) => sofa.attribute(name)).filter((text) => !/^(none)?$/i.test(text)),
  );
  return {
    kind: sofaKind(sofa, responseLayout(sofa).receivers),
    origin: [...credits].join('\n'),
    licence: sofa.attribute('License'),
  };
}
