import { lanAddresses, type RunningServer } from '#server';
import type { StationStatus } from '#study';

/** What a researcher needs next. `station` is undefined when none was asked for. */
export function greeting(
  server: RunningServer,
  lan: boolean,
  station: StationStatus | null | undefined,
  browserStation: string | null,
): string {
  const others = lanAddresses().map((address) => `http://${address}:${server.port}`);
  const network = lan
    ? others.join(', ') || 'no network was found'
    : 'this computer only; add --lan to let tablets connect';
  const rows = [
    ['Console', `${server.url}/#password=${encodeURIComponent(server.password)}`],
    ['Password', server.password],
    ['Network', network],
    ...stationRows(station),
    ...(browserStation ? fallbackRows(browserStation) : []),
  ];
  return [
    '',
    'Auralab is running. Ctrl+C stops it.',
    '',
    ...rows.map(([name, text]) => `  ${name.padEnd(10)}${text}`),
    '',
  ].join('\n');
}

function stationRows(station: StationStatus | null | undefined): string[][] {
  if (station === undefined) return [['Station', 'none here; add one in the console']];
  if (station === null) return [['Station', 'did not start (see above); add one in the console']];
  const { output, tracker } = station;
  return [
    ['Sound', output.description],
    ['Head', tracker.description],
  ];
}

const fallbackRows = (browserStation: string): string[][] => [
  ['Instead', 'A browser makes the sound: the rating page itself, or for a separate tablet this page:'],
  ['', browserStation],
];
