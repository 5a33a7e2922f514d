import { InputError } from '#base';
import { anglesInNames, type Glimpse, looksLikeCounting, peek, readSignal } from '#formats';
import { fitName, FURTHER_FILE, type Proposal } from '#study';
import { isMaterialKind } from '../kinds.js';
import { looksLikeResponse } from './looks-like-response.js';

interface Dropped {
  id: string;
  name: string;
  folder: string;
  location: string;
  bytes: number;
}
type Seen = Dropped & Glimpse;

const AUDIO = /\.(wav|flac|ogg|oga|mp3)$/i;
const GRID = /grid[^/]*\.[ct]sv$/i;
const NAMES_RESPONSE = /(?<![a-z])(?:[bdhs]?r?irs?|impulse|responses?)(?![a-z])/i;
/** Twenty seconds of stereo at 96 kHz. */
const LARGEST_RESPONSE_BYTES = 16e6;
/** More files than this that are numbered one by one are rather steps of a degree than takes. */
const MOST_TAKES = 30;
const LONGEST_CREDIT = 5000;
/** Ambisonics up to the seventh order. A SoundScape Renderer file is seldom this narrow. */
const MOST_ARRAY_CHANNELS = 64;

/** Groups uploads into entries, and guesses what each is. */
export async function propose({
  files,
  separate,
}: {
  files: Dropped[];
  separate: boolean;
}): Promise<Proposal[]> {
  const seen: Seen[] = [];
  for (const file of files) {
    const folder = file.folder.split('/').filter(Boolean).map(fitName).join('/');
    // The import will word what is wrong with a file.
    seen.push({ ...file, folder, ...(await peek(file.location).catch(unlessBadInput({}))) });
  }
  const proposals = [...new Set(seen.map(({ folder }) => folder))].flatMap((folder) => {
    const here = seen.filter((file) => file.folder === folder);
    const members = separate ? [] : setAmong(here);
    const singles = here.filter((file) => !members.includes(file)).map((file) => proposeFile(file, here));
    if (members.length === 0) return singles;
    const holdsMore = singles.length > 0 || seen.some((file) => file.folder.startsWith(`${folder}/`));
    const path = folder !== '' && !holdsMore ? folder : within(folder, sharedName(members));
    const uploadIds = members.map(({ id }) => id);
    return [{ path, kind: 'dataset', options: {}, uploadIds, origin: '', licence: '' }, ...singles];
  });
  for (const proposal of proposals.filter(({ kind }) => kind === 'signal')) {
    const file = seen.find(({ id }) => id === proposal.uploadIds[0]);
    if (file && (await isResponse(file))) proposal.kind = 'dataset';
  }
  return proposals.sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
}

const within = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`);

function unlessBadInput<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (error instanceof InputError) return fallback;
    throw error;
  };
}

/** The stereo files that are named by angle, or none. */
function setAmong(files: Seen[]): Seen[] {
  const members = files.filter(
    ({ name, channels = 2 }) => AUDIO.test(name) && /\d.*\./.test(name) && channels === 2,
  );
  if (members.length < 2) return [];
  try {
    const angles = anglesInNames(members.map(({ name }) => name));
    return looksLikeCounting(angles) && members.length <= MOST_TAKES ? [] : members;
  } catch (error) {
    return unlessBadInput([])(error);
  }
}

/** What the names have in common before their angle. */
function sharedName(members: Seen[]): string {
  const [{ name }] = members;
  const length = [...name].findIndex((letter, i) => members.some((each) => [...each.name][i] !== letter));
  return (
    [...name]
      .slice(0, length)
      .join('')
      .replace(/\P{L}+$/u, '') || 'set'
  );
}

function proposeFile(file: Seen, neighbours: Seen[]): Proposal {
  const guess = kindOf(file);
  const [origin, licence] = [file.origin, file.licence].map((text = '') => text.slice(0, LONGEST_CREDIT));
  const kind = isMaterialKind(guess) ? guess : FURTHER_FILE;
  const grids =
    kind === 'array' && AUDIO.test(file.name) ? neighbours.filter(({ name }) => GRID.test(name)) : [];
  const options = grids.length === 1 ? { grid: within(file.folder, grids[0].name) } : {};
  return { path: within(file.folder, file.name), kind, options, uploadIds: [file.id], origin, licence };
}

async function isResponse({ name, folder, location, bytes, channels }: Seen): Promise<boolean> {
  if (NAMES_RESPONSE.test(within(folder, name))) return true;
  // Only a WAV has told of its channels.
  if (channels === undefined || bytes > LARGEST_RESPONSE_BYTES) return false;
  return readSignal(location, () => {}).then(looksLikeResponse, unlessBadInput(false));
}

function kindOf({ name, kind, channels = 1 }: Seen): string {
  if (kind === 'hrir') return 'hrirs';
  if (kind === 'array') return 'array';
  if (kind !== undefined || /\.sofa$/i.test(name)) return 'dataset';
  if (/\.json$/i.test(name)) return 'room';
  if (!AUDIO.test(name)) return FURTHER_FILE;
  if (channels <= 2) return 'signal';
  const hasEvenSteps = channels % 2 === 0 && 360 % (channels / 2) === 0;
  if (!hasEvenSteps || channels <= MOST_ARRAY_CHANNELS) return 'array';
  return /hrir|hrtf/i.test(name) ? 'hrirs' : 'dataset';
}
