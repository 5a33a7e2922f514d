export const DISK_FAULT =
  'The server cannot save anything, most likely because its disk is full. Free some space there.';

/** Prisma wraps SQLite's errors in several kinds of its own, of which only the text is alike. */
export const isDiskFault = (error: unknown): boolean =>
  error instanceof Error &&
  /database or disk is full|disk I\/O error|\b(ENOSPC|EDQUOT|EFBIG):/.test(error.message);
