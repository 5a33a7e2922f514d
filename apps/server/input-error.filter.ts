import { type ArgumentsHost, BadRequestException, Catch } from '@nestjs/common';
import { BaseExceptionFilter } from '@nestjs/core';
import { InputError } from '#base';

/** Answers the user's own mistake with 400 and its message. */
@Catch(InputError)
export class InputErrorFilter extends BaseExceptionFilter {
  override catch(error: InputError, host: ArgumentsHost): void {
    super.catch(new BadRequestException(error.message), host);
  }
}
