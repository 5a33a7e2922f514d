import { Controller, Delete, Get, Header, Param } from '@nestjs/common';
import type { ParticipantSummary, WithdrawalResult } from '#study';
import { Allow } from '../access/roles.js';
import { Database } from '../database/database.js';
import { listParticipants } from './list-participants.js';
import { ParticipantsService } from './participants.service.js';

@Controller('api/participants')
@Allow('experimenter')
export class ParticipantsController {
  constructor(
    private readonly database: Database,
    private readonly participants: ParticipantsService,
  ) {}

  @Get()
  @Header('Cache-Control', 'no-store')
  getAll(): Promise<ParticipantSummary[]> {
    return listParticipants(this.database);
  }

  @Delete(':id')
  withdraw(@Param('id') id: string): Promise<WithdrawalResult> {
    return this.participants.withdraw(id);
  }
}
