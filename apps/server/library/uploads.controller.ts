import {
  Body,
  Controller,
  Delete,
  HttpCode,
  Param,
  Post,
  Query,
  Req,
  Res,
  UnsupportedMediaTypeException,
  UseFilters,
} from '@nestjs/common';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { type Proposal, proposalCreateSchema, type Upload, uploadQuerySchema, uploadSchema } from '#study';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { ImportsService } from './imports.service.js';
import { whileAwaited } from './requests.js';
import { UploadsService } from './uploads.service.js';

const LONGEST_SILENCE_MS = 120_000;

@Controller('api/library')
@Allow('experimenter')
@UseFilters(InputErrorFilter)
export class UploadsController {
  constructor(
    private readonly uploads: UploadsService,
    private readonly imports: ImportsService,
  ) {}

  @Post('uploads')
  async create(
    @Query({ schema: uploadQuerySchema }) { name }: z.output<typeof uploadQuerySchema>,
    @Req() request: Request,
  ): Promise<Upload> {
    // Any other body may already have been taken by a parser.
    if (request.headers['content-type'] !== 'application/octet-stream')
      throw new UnsupportedMediaTypeException('Send the file as application/octet-stream.');
    request.setTimeout(LONGEST_SILENCE_MS, () => request.destroy());
    const bytes = Number(request.headers['content-length'] ?? 0);
    return uploadSchema.parse(await this.uploads.receive(name, request, bytes));
  }

  @Delete('uploads/:id')
  @HttpCode(204)
  discard(@Param('id') id: string): Promise<void> {
    return this.imports.discard(id);
  }

  @Post('proposals')
  @HttpCode(200)
  propose(
    @Body({ schema: proposalCreateSchema }) body: z.output<typeof proposalCreateSchema>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Proposal[]> {
    return this.imports.propose(body, whileAwaited(response));
  }
}
