import { counted, listed } from '#stats';
import type { About } from '#stats/report';
import type { Material, PreparedStudy } from '../../preparation/prepared-study.js';

const MOST_NAMED = 6;

/** Of a file, the software cannot know whether it was measured. */
function statusOf({ simulated, origin, kind }: Material): string {
  if ('files' in origin) return simulated ? 'file, marked as simulated' : 'file';
  if (Object.keys(origin.inputs).length === 0) return kind === 'signal' ? 'generated' : 'simulated';
  return simulated ? 'derived from simulated material' : 'derived';
}

function originOf({ origin }: Material, nameOf: (hash: string) => string): string {
  if ('files' in origin) {
    const [first] = origin.files;
    return origin.files.length === 1
      ? `SHA-256 ${first.sha256.slice(0, 12)}…`
      : counted(origin.files.length, 'file');
  }
  const inputs = Object.entries(origin.inputs).map(([name, hash]) => `${name} ${nameOf(hash)}`);
  const parameters = Object.entries(origin.parameters).map(
    ([name, value]) => `${name} ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  return `${origin.operation}, version ${origin.version}: ${[...inputs, ...parameters].join(', ')}`;
}

/** Numbered, since several may have one name. */
export function materialRows({ materials }: PreparedStudy): About['materials'] {
  const labels = new Map(materials.map(({ hash }, i) => [hash, `M${i + 1}`]));
  return materials.map((material) => ({
    name: `${labels.get(material.hash)}: ${material.name}`,
    kind: material.kind === 'signal' ? 'signal' : material.kind.toUpperCase(),
    status: statusOf(material),
    origin: originOf(material, (hash) => labels.get(hash) ?? hash.slice(0, 12)),
  }));
}

/** What the stimuli were made from, and by which operations. */
export function materialSentences({ materials }: PreparedStudy): string[] {
  const names = (chosen: Material[]): string =>
    listed([...new Set(chosen.map(({ name }) => name))], MOST_NAMED);
  const having = (status: string, isSignal?: boolean): Material[] =>
    materials.filter(
      (each) =>
        statusOf(each) === status && (isSignal ?? each.kind === 'signal') === (each.kind === 'signal'),
    );
  const groups: [Material[], string][] = [
    [having('file', true), 'Signals were read from'],
    [having('file', false), 'Impulse responses or their parameters were read from'],
    [having('file, marked as simulated'), 'Material that is simulated, not measured, was read from'],
    [having('generated'), 'Synthetic signals were made by'],
    [having('simulated'), 'Rooms were simulated, not measured, by'],
  ];
  const derived = materials.flatMap(({ origin }) =>
    'operation' in origin && Object.keys(origin.inputs).length > 0 ? [origin.operation] : [],
  );
  const operations = [...new Set(derived)].map(
    (name) => `“${name}” (${derived.filter((each) => each === name).length})`,
  );
  return [
    ...groups.filter(([chosen]) => chosen.length > 0).map(([chosen, lead]) => `${lead} ${names(chosen)}.`),
    ...(derived.length > 0 ? [`Further material was derived from these by ${listed(operations)}.`] : []),
  ];
}
