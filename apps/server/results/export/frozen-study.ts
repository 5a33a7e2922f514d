import { createRequire } from 'node:module';
import { isNode, isScalar, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { type PreparedStudy, preparedStudySchema } from '../../preparation/prepared-study.js';

const { version } = z.object({ version: z.string() }).parse(createRequire(import.meta.url)('#package.json'));

const ROOTED = /^[\\/]/;
const OF_A_MACHINE =
  /^([a-z]:[\\/]|\\\\|~[\\/])|^[.\\/]*[\\/](.*[\\/])?(home|users|root|media|mnt|volumes)[\\/]/i;

/**
 * Cuts a path that may hold a user name down to its last part. Other text stays, such as the phoneme "/a/". Levels
 * that are paths must stay apart, so a second path with the same last part gets a number.
 */
function pathCutter({ materials }: PreparedStudy): (text: string) => string {
  const names = materials.flatMap(({ name, origin }) => [
    name,
    ...('files' in origin ? origin.files.map((file) => file.name) : []),
  ]);
  const pathsByName = new Map<string, string[]>();
  return (text) => {
    if (text.includes('\n') || !(ROOTED.test(text) || OF_A_MACHINE.test(text))) return text;
    const name = text.split(/[\\/]/).findLast(Boolean) ?? '';
    if (!OF_A_MACHINE.test(text) && !names.includes(name)) return text;
    const paths = [...new Set([...(pathsByName.get(name) ?? []), text])];
    pathsByName.set(name, paths);
    return paths[0] === text ? `.../${name}` : `.../${paths.indexOf(text) + 1}/${name}`;
  };
}

function cutSource(source: string, cut: (text: string) => string): string {
  const document = parseDocument(source);
  document.comment = document.commentBefore = null;
  visit(document, (_, node) => {
    if (isNode(node)) node.comment = node.commentBefore = null;
    if (isScalar(node) && typeof node.value === 'string') node.value = cut(node.value);
  });
  return document.toString({ lineWidth: 0 });
}

/** A study as others may see it. Comments and the readers' warnings are dropped, since they may name any path. */
export function withoutPaths(
  prepared: PreparedStudy,
  source: string,
): { prepared: PreparedStudy; source: string; withoutPath(text: string): string } {
  const cut = pathCutter(prepared);
  const rewritten = (change: (text: string) => string): string =>
    JSON.stringify(prepared, (key, value: unknown) => {
      if (typeof value === 'string') return change(value);
      // The instructions of blocks have levels as their keys.
      if (key !== 'instructions' || !(value instanceof Object)) return value;
      return Object.fromEntries(Object.entries(value).map(([level, text]) => [change(level), text]));
    });
  const paths = new Set<string>();
  rewritten((each) => {
    if (cut(each) !== each) paths.add(each);
    return each;
  });
  // Stored sentences, such as the preflight's findings, quote levels that are paths.
  const longestFirst = [...paths].sort((a, b) => b.length - a.length);
  const withoutPath = (text: string): string =>
    longestFirst.reduce((sofar, path) => sofar.replaceAll(path, () => cut(path)), text);
  const { materials, ...rest } = preparedStudySchema.parse(JSON.parse(rewritten(withoutPath)));
  return {
    prepared: { ...rest, warnings: [], materials: materials.map((each) => ({ ...each, warnings: [] })) },
    source: cutSource(source, cut),
    withoutPath,
  };
}

export function frozenStudy({ format, study, sampleRateHz, stimuli, materials, departures }: PreparedStudy) {
  const made = materials.map(({ warnings: _, ...material }) => material);
  return {
    format,
    exportedBy: `Auralab ${version}`,
    study,
    sampleRateHz,
    stimuli,
    materials: made,
    departures,
  };
}
