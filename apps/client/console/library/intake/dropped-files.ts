export interface DroppedFile {
  file: File;
  /** Where it lay within what was dropped; empty for a file that came alone. */
  folder: string;
}

const USABLE = /\.(wav|sofa|flac|ogg|oga|mp3|json|csv|tsv)$/i;

export const isHidden = ({ file, folder }: DroppedFile) => /(^|\/)\./.test(`${folder}/${file.name}`);

/** A file that was picked by itself is meant, whatever its name. */
export const isUsable = ({ file, folder }: DroppedFile) => folder === '' || USABLE.test(file.name);

const LICENCE_FILE = /^(licen[cs]e|copying)(\.(txt|md))?$/i;
/** As much as an entry's licence may hold. */
const MAX_LICENCE_BYTES = 5000;

/** The text of each licence file, by its folder. */
export async function licencesIn(files: DroppedFile[]): Promise<Map<string | undefined, string>> {
  const found = files.filter(({ file }) => LICENCE_FILE.test(file.name) && file.size <= MAX_LICENCE_BYTES);
  return new Map(
    await Promise.all(found.map(async ({ file, folder }) => [folder, await file.text()] as const)),
  );
}

export const pickedFiles = (files: FileList): DroppedFile[] =>
  [...files].map((file) => ({
    file,
    folder: file.webkitRelativePath.split('/').slice(0, -1).join('/'),
  }));

/** To be called within the drop event, after which its items are gone. */
export async function droppedFiles({ items }: DataTransfer): Promise<DroppedFile[]> {
  const found = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? filesIn(entry, '') : file ? [{ file, folder: '' }] : [];
  });
  return (await Promise.all(found)).flat();
}

const isFile = (entry: FileSystemEntry): entry is FileSystemFileEntry => entry.isFile;
const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

async function filesIn(entry: FileSystemEntry, folder: string): Promise<DroppedFile[]> {
  if (isFile(entry))
    return [{ file: await new Promise<File>((done, fail) => entry.file(done, fail)), folder }];
  if (!isFolder(entry) || entry.name.startsWith('.')) return [];
  const reader = entry.createReader();
  const files: DroppedFile[] = [];
  // A reader gives at most a hundred at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return files;
    for (const each of batch)
      files.push(...(await filesIn(each, folder ? `${folder}/${entry.name}` : entry.name)));
  }
}
