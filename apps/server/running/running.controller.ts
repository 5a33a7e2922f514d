import { Body, Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import type { z } from 'zod';
import { type LiveStations, type LiveSummary, revealCreateSchema, type RevealedButton } from '#study';
import { Allow } from '../access/roles.js';
import { RunningService } from './running.service.js';

@Controller('api')
@Allow('experimenter')
export class RunningController {
  constructor(private readonly running: RunningService) {}

  @Get('live')
  getAll(): Promise<LiveSummary[]> {
    return this.running.getAll();
  }

  @Get('live/stations')
  getStations(): Promise<LiveStations> {
    return this.running.getStations();
  }

  @Post('sessions/:id/pause')
  @HttpCode(204)
  pause(@Param('id') id: string): Promise<void> {
    return this.running.pause(id, true);
  }

  @Post('sessions/:id/resume')
  @HttpCode(204)
  resume(@Param('id') id: string): Promise<void> {
    return this.running.pause(id, false);
  }

  @Post('sessions/:id/reveals')
  createReveal(
    @Param('id') id: string,
    @Body({ schema: revealCreateSchema }) { position }: z.output<typeof revealCreateSchema>,
  ): Promise<RevealedButton[]> {
    return this.running.reveal(id, position);
  }
}
