import { compiledParts } from './compiled-parts.js';
import { bundledPackages, installedPackages, noticeOf } from './packages.js';

const distinct = (texts) => [...new Set(texts)].toSorted();
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function byLicence(packages) {
  const namesUnder = (wanted) =>
    distinct(packages.filter(({ licence }) => licence === wanted).map(({ name }) => name)).join(', ');
  const licences = distinct(packages.map(({ licence }) => licence));
  return table(
    ['Licence', 'Packages'],
    licences.map((licence) => [
      /GPL|MPL|EPL/.test(licence) ? `**${licence}**` : licence,
      namesUnder(licence),
    ]),
  );
}

/** `docs/licences.md`. It has no versions, so that it changes only when a package or a licence does. */
export function licencePage() {
  return `# Licences

Auralab is under the [MIT licence](../LICENSE). The packages below have their own, and nearly all of those ask that their
notice stays with every copy. \`npm run licences\` writes this page from the lock file, and a test fails when it is out of date.

A licence in **bold** asks for more. Whoever passes on an image or an installed folder must also give the LGPL's text,
offer the source of those parts, and leave them replaceable. They decode compressed audio, lie unchanged in
\`node_modules\`, and are in neither Auralab's tarball nor its pages.

## Compiled parts

These are built into packages. This table is kept in \`scripts/licences/compiled-parts.js\`, and was not checked against
the binaries; the Rust libraries inside libSQL and Prisma are not listed.

${table(
  ['Package', 'Carries', 'Licence'],
  compiledParts.map(({ carrier, part, licence }) => [carrier, part, licence]),
)}

SOFA files are read and written with h5wasm, software of the National Institute of Standards and Technology.

## Bundled into Auralab

The build may copy code of these into the pages and the kernels. It gathers their notices in
\`dist/client/assets/licences.txt\`, which a server offers at \`/assets/licences.txt\`. No font is bundled.

${byLicence(bundledPackages())}

## Installed beside it

npm puts these into \`node_modules\`, with whatever licence files they ship.

${byLicence(installedPackages())}
`;
}

/** The notices of all that is bundled. Packages with the same words share them. */
export function bundledNotices() {
  const users = new Map();
  for (const entry of bundledPackages()) {
    const notice = noticeOf(entry);
    users.set(notice, [...(users.get(notice) ?? []), `${entry.name} ${entry.version}`]);
  }
  const parts = [...users].map(([notice, names]) => `${distinct(names).join('\n')}\n\n${notice}`);
  const head = 'Auralab is under the MIT licence. Its pages and kernels may hold code of these packages.';
  return `${[head, ...parts].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}
