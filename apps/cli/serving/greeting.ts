import type { RunningServer } from '#server';
import type { StationStatus } from '#study';

/** What a researcher needs next. `station` is undefined when none was asked for. */
export function greeting(
  server: RunningServer,
  { lan, isPasswordGiven }: { lan: boolean; isPasswordGiven: boolean },
  station: StationStatus | null | undefined,
  browserStation: string | null,
): string {
  const network = lan
    ? server.networkUrls.join(', ') || 'no network was found'
    : 'this computer only; add --lan to let tablets connect';
  const rows = [
    ...consoleRows(server, isPasswordGiven),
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

/** A password that outlasts this start is not printed, since a service's output is often kept. */
function consoleRows({ url, password }: RunningServer, isGiven: boolean): string[][] {
  const lasting = isGiven ? 'as in AURALAB_PASSWORD' : password ? null : 'as set with "auralab password"';
  return [
    ['Console', lasting ? url : `${url}/#password=${encodeURIComponent(password)}`],
    ['Password', lasting ?? password],
  ];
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
