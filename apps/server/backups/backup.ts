import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '#base';
import { replaceFile } from '#formats';
import { inTurn, shareFolder } from '../database/locks.js';
import { databasePath, withSqliteFile } from '../database/sqlite-file.js';
import { copyWithdrawals } from '../participants/withdrawals.js';
import { namesIn } from '../store/names-in.js';
import { backUpStore } from './stored-files.js';

const UNFINISHED = '.unfinished-';

const backupsFolder = (dataFolder: string): string => join(resolve(dataFolder), 'backups');

/** A place for a database that is not whole yet. A withdrawal removes any that a crash has left. */
export async function unfinishedFolder(dataFolder: string): Promise<string> {
  const folder = join(backupsFolder(dataFolder), UNFINISHED + randomUUID());
  await mkdir(folder, { recursive: true });
  return folder;
}

/** Call it `inTurn`. */
export async function removeUnfinishedBackups(dataFolder: string): Promise<void> {
  for (const name of await namesIn(backupsFolder(dataFolder))) {
    if (name.startsWith(UNFINISHED)) await rm(join(backupsFolder(dataFolder), name), { recursive: true });
  }
}

/** The database files of the data folder's own backups, and of any backups within those. */
export async function backupDatabases(dataFolder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const name of await namesIn(backupsFolder(dataFolder))) {
    const backup = join(backupsFolder(dataFolder), name);
    if (existsSync(databasePath(backup)))
      paths.push(databasePath(backup), ...(await backupDatabases(backup)));
  }
  return paths;
}

/** One transaction's view of a database, without its free pages. Writers go on meanwhile. */
export function snapshot(from: string, to: string): Promise<void> {
  return replaceFile(to, (draft) =>
    withSqliteFile(from, async ({ schema, run }) => void (await run(`VACUUM ${schema} INTO ?`, draft))),
  );
}

/** For a database that SQLite cannot read, and that nobody has open. */
export async function copyAsItIs(from: string, to: string): Promise<void> {
  for (const suffix of ['', '-wal']) {
    if (existsSync(from + suffix)) await replaceFile(to + suffix, (draft) => copyFile(from + suffix, draft));
  }
}

function newBackupPath(dataFolder: string, reason: string): string {
  const time = new Date().toISOString().slice(0, 19).replaceAll(':', '-');
  const first = join(backupsFolder(dataFolder), `${time}Z-${reason}`);
  let path = first;
  for (let number = 2; existsSync(path); number++) path = `${first}-${number}`;
  return path;
}

/** A backup is a data folder. Its database comes last, so one that has a database is whole. */
async function fill(backup: string, dataFolder: string, shared: boolean, copy = snapshot): Promise<void> {
  const draft = join(backup, `${UNFINISHED}database`);
  // Before and after the snapshot, for the files that it names and that are removed or added meanwhile.
  await backUpStore(dataFolder, backup, shared);
  await copy(databasePath(dataFolder), draft);
  await backUpStore(dataFolder, backup, shared);
  await copyWithdrawals(dataFolder, backup, { pending: false });
  if (existsSync(`${draft}-wal`)) await rename(`${draft}-wal`, `${databasePath(backup)}-wal`);
  await rename(draft, databasePath(backup));
}

function refusal(error: Error, file: string): InputError {
  if (error instanceof InputError) return new InputError(error.problem, error.remedy, { file });
  const remedy = 'Check that the folder can be written and its disk has space.';
  return new InputError(`The backup cannot be made (${error.message}).`, remedy, { file });
}

/** Adds to the data folder's own backups, and resolves to the new one's path. Call it `inTurn`. */
export async function writeBackup(
  dataFolder: string,
  { reason, copy }: { reason: string; copy?: typeof snapshot },
): Promise<string> {
  const path = newBackupPath(dataFolder, reason);
  try {
    const draft = await unfinishedFolder(dataFolder);
    await fill(draft, dataFolder, true, copy);
    await rename(draft, path);
    return path;
  } catch (error) {
    throw error instanceof Error ? refusal(error, path) : error;
  } finally {
    await removeUnfinishedBackups(dataFolder).catch(() => undefined);
  }
}

async function writeBackupTo(output: string, dataFolder: string): Promise<string> {
  const refuse = (error: Error): never => {
    throw refusal(error, output);
  };
  if ((await namesIn(output).catch(refuse)).length > 0) {
    throw new InputError('This folder is not empty.', 'Name a new one for the backup.', { file: output });
  }
  const existed = existsSync(output);
  await fill(output, dataFolder, false).catch(async (error: Error) => {
    const made = existed ? (await namesIn(output)).map((name) => join(output, name)) : [output];
    for (const path of made) await rm(path, { recursive: true, force: true }).catch(() => undefined);
    refuse(error);
  });
  return output;
}

/** Safe while a server runs. It migrates nothing, so it can be made before an update is tried. */
export async function backUp(dataFolder: string, output?: string): Promise<string> {
  const release = await shareFolder(dataFolder);
  return inTurn(dataFolder, () =>
    output === undefined
      ? writeBackup(dataFolder, { reason: 'manual' })
      : writeBackupTo(resolve(output), dataFolder),
  ).finally(release);
}
