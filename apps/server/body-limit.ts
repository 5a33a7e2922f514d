import { PayloadTooLargeException } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';

/** A folder of responses is named file by file. */
export const MAX_JSON_MIB = 2;

/** Words the body parser's refusal. */
export function explainBodyLimit(error: unknown, _: Request, __: Response, next: NextFunction): void {
  const isTooLarge = error instanceof Error && 'type' in error && error.type === 'entity.too.large';
  const message = `The request is larger than ${MAX_JSON_MIB} MiB. Send less at once, and files as uploads.`;
  next(isTooLarge ? new PayloadTooLargeException(message) : error);
}
