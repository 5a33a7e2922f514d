import { stringify } from 'yaml';

export interface StarterMaterial {
  name: string;
  /** Each as it stands in a study file. */
  dataset: unknown;
  signal: unknown;
  mixingTimesMs: number[];
}

export const SCHEMA_FILE = 'study.schema.json';

/** One line of YAML, quoted wherever a path needs it. */
const inline = (value: unknown): string =>
  typeof value === 'string'
    ? JSON.stringify(value)
    : stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();

function starter(material: StarterMaterial, label: string, method: string): string {
  return `# yaml-language-server: $schema=${SCHEMA_FILE}
title: ${inline(`Synthetic late reverberation in ${material.name} (${label})`)}
${method}

factors:
  mixingTime: ${inline(material.mixingTimesMs)} # ms after the direct sound; the synthetic tail starts here
  coherence: [true, false] # whether the tail has the room's interaural coherence

reference:
  signal: &signal ${inline(material.signal)}
  dataset: &room ${inline(material.dataset)}

condition:
  signal: *signal
  dataset:
    synthesize: { model: late, measured: *room, mixingTimeMs: $mixingTime, coherence: $coherence }

playback:
  matchLoudness: true
  minimumListeningS: 1

# Put your own approved wording here before people take part.
# texts:
#   consent: |
#     ...
`;
}

export function starterStudies(material: StarterMaterial): Record<string, string> {
  const abchr = `method: abchr
abchr:
  form: itu # or similarity
repetitions: 4`;
  const mushra = `method: mushra
mushra:
  anchors: [anchor35, anchor70, mono-room]
repetitions: 2`;
  return {
    'abchr.yaml': starter(material, 'ABC/HR', abchr),
    'mushra.yaml': starter(material, 'MUSHRA', mushra),
  };
}
