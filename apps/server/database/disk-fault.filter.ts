import { type ArgumentsHost, Catch, HttpException, HttpStatus } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { DISK_FAULT, isDiskFault } from './disk-fault.js';

/** Names a full disk on every route, in place of "Internal server error". */
@Catch()
export class DiskFaultFilter extends BaseExceptionFilter {
  override catch(error: unknown, host: ArgumentsHost): void {
    super.catch(
      isDiskFault(error) ? new HttpException(DISK_FAULT, HttpStatus.INSUFFICIENT_STORAGE) : error,
      host,
    );
  }
}
