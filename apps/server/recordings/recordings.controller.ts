import { Body, Controller, HttpCode, Param, Post, Put, Req, UseFilters } from '@nestjs/common';
import type { Request } from 'express';
import type { z } from 'zod';
import { type Job, recordingContinueSchema, recordingCreateSchema } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { RecordingsService } from './recordings.service.js';

@Controller('api')
@UseFilters(InputErrorFilter)
export class RecordingsController {
  constructor(
    private readonly recordings: RecordingsService,
    private readonly credentials: CredentialsService,
  ) {}

  @Post('stations/:id/recording')
  @Allow('experimenter')
  create(
    @Param('id') id: string,
    @Body({ schema: recordingCreateSchema }) body: z.output<typeof recordingCreateSchema>,
  ): Promise<Job> {
    return this.recordings.start(id, body);
  }

  @Post('stations/:id/recording/continue')
  @Allow('experimenter')
  @HttpCode(204)
  proceed(
    @Param('id') id: string,
    @Body({ schema: recordingContinueSchema }) { prompt }: z.output<typeof recordingContinueSchema>,
  ): void {
    this.recordings.proceed(id, prompt);
  }

  @Put('station/recordings/:id')
  @Allow('station')
  @HttpCode(204)
  async receive(@Param('id') id: string, @Req() request: Request): Promise<void> {
    const station = await this.credentials.find('station', this.credentials.tokenIn(request.headers));
    await this.recordings.receive(
      station?.stationId,
      id,
      request,
      Number(request.headers['content-length'] ?? 0),
    );
  }
}
