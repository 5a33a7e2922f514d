import { type ConfigImport, type ConfigReading, isWebMushra, type Job } from '#study/protocol';
import { HttpError, post } from '../../shared/http.js';
import { runJob } from '../library/api.js';
import { type DroppedFile, isHidden } from '../library/intake/dropped-files.js';
import { discardUpload, upload } from '../library/intake/upload.js';

export interface ConfigFolder {
  /** By their paths within what was chosen. */
  files: Map<string, File>;
  /** The one that was edited last comes first. */
  configs: string[];
}

const AUDIO = /\.(wave?|flac|ogg|oga|mp3)$/i;
const YAML = /\.ya?ml$/i;

export async function folderOf(dropped: DroppedFile[]): Promise<ConfigFolder> {
  const entries = dropped
    .filter((each) => !isHidden(each))
    .map(({ file, folder }) => [folder ? `${folder}/${file.name}` : file.name, file] as const)
    .toSorted(([, a], [, b]) => b.lastModified - a.lastModified);
  const configs: string[] = [];
  for (const [path, file] of entries) {
    // Without its zeros, UTF-16 is good enough to be recognised.
    if (YAML.test(path) && isWebMushra((await file.text()).replace(/[\0\ufffd]/g, ''))) configs.push(path);
  }
  if (configs.length === 0)
    throw new HttpError(
      0,
      'That holds no webMUSHRA config. Choose a folder with the YAML file and its audio.',
    );
  return { files: new Map(entries), configs };
}

/** Uploads files for a task, and discards those that it has not taken. */
async function withUploads<T>(
  { files }: ConfigFolder,
  paths: string[],
  { signal, onSent }: { signal: AbortSignal; onSent?(share: number): void },
  task: (uploads: ConfigImport['files']) => Promise<T>,
): Promise<T> {
  const chosen = [...files]
    .filter(([path]) => paths.includes(path))
    .toSorted(([a], [b]) => paths.indexOf(a) - paths.indexOf(b));
  const totalBytes = chosen.reduce((sum, [, file]) => sum + file.size, 0);
  const uploads: ConfigImport['files'] = [];
  let doneBytes = 0;
  try {
    for (const [path, file] of chosen) {
      const { id } = await upload(file, signal, (bytes) => onSent?.((doneBytes + bytes) / totalBytes));
      uploads.push({ path, uploadId: id });
      doneBytes += file.size;
    }
    return await task(uploads);
  } catch (error) {
    for (const { uploadId } of uploads) discardUpload(uploadId);
    throw error;
  }
}

/** Only the config is sent, with the names of the audio files. */
export const readConfig = (folder: ConfigFolder, path: string, signal: AbortSignal): Promise<ConfigReading> =>
  withUploads(folder, [path], { signal }, async ([config]) => {
    const paths = [...folder.files.keys()].filter((each) => AUDIO.test(each));
    const response = await post('/api/webmushra/readings', { config, paths }, { signal });
    discardUpload(config.uploadId);
    return response.json();
  });

export const importConfig = (
  folder: ConfigFolder,
  paths: [config: string, ...audio: string[]],
  watching: { signal: AbortSignal; onSent(share: number): void; onStart(job: Job): void },
): Promise<Job> =>
  withUploads(folder, paths, watching, ([config, ...files]) =>
    runJob('/api/webmushra/imports', { config, files }, watching.onStart),
  );
