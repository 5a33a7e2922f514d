import { Body, Controller, Delete, Get, HttpCode, Ip, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import type { z } from 'zod';
import {
  type Pairing,
  pairingCreateSchema,
  pairRequestSchema,
  type PairResponse,
  repeatCreateSchema,
  sessionCreateSchema,
  type SessionSummary,
  type TrialSummary,
} from '#study';
import { Attempts } from '../access/attempts.js';
import { Allow } from '../access/roles.js';
import { addressForOthers } from '../addresses.js';
import { Settings } from '../settings.js';
import { PAIRING_VALID_S, PairingService } from './pairing.service.js';
import { SessionsService } from './sessions.service.js';

@Controller('api')
export class SessionsController {
  private readonly attempts = new Attempts();

  constructor(
    private readonly sessions: SessionsService,
    private readonly pairing: PairingService,
    private readonly settings: Settings,
  ) {}

  @Get('studies/:id/sessions')
  @Allow('experimenter')
  getAll(@Param('id') studyId: string): Promise<SessionSummary[]> {
    return this.sessions.getAll(studyId);
  }

  @Post('studies/:id/sessions')
  @Allow('experimenter')
  create(
    @Param('id') studyId: string,
    @Body({ schema: sessionCreateSchema }) body: z.output<typeof sessionCreateSchema>,
  ): Promise<SessionSummary> {
    return this.sessions.create(studyId, body);
  }

  @Get('sessions/:id/trials')
  @Allow('experimenter')
  getTrials(@Param('id') sessionId: string): Promise<TrialSummary[]> {
    return this.sessions.getTrials(sessionId);
  }

  @Post('sessions/:id/repeats')
  @Allow('experimenter')
  @HttpCode(204)
  createRepeat(
    @Param('id') sessionId: string,
    @Body({ schema: repeatCreateSchema }) body: z.output<typeof repeatCreateSchema>,
  ): Promise<void> {
    return this.sessions.repeat(sessionId, body.position);
  }

  @Post('sessions/:id/pairing')
  @Allow('experimenter')
  async createPairing(
    @Param('id') sessionId: string,
    @Body({ schema: pairingCreateSchema.default({}) }) body: z.output<typeof pairingCreateSchema>,
    @Req() request: Request,
  ): Promise<Pairing> {
    const code = await this.pairing.createCode(sessionId, body.stationId);
    const { origin, reachable } = addressForOthers(request, this.settings);
    return {
      code,
      url: `${origin}/rate#${code}`,
      reachableFromNetwork: reachable,
      expiresInS: PAIRING_VALID_S,
    };
  }

  @Delete('sessions/:id/pairing')
  @Allow('experimenter')
  @HttpCode(204)
  deletePairing(@Param('id') sessionId: string): Promise<void> {
    return this.pairing.unpair(sessionId);
  }

  @Post('pair')
  @Allow('anyone')
  async pair(
    @Body({ schema: pairRequestSchema }) { code }: z.output<typeof pairRequestSchema>,
    @Ip() address: string,
  ): Promise<PairResponse> {
    return { token: await this.attempts.limit(address, () => this.pairing.pair(code)) };
  }
}
