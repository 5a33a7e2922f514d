import { Body, Controller, Get, Ip, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import type { z } from 'zod';
import {
  type Pairing,
  pairingCreateSchema,
  pairRequestSchema,
  type PairResponse,
  sessionCreateSchema,
  type SessionSummary,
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

  @Post('pair')
  @Allow('anyone')
  async pair(
    @Body({ schema: pairRequestSchema }) { code }: z.output<typeof pairRequestSchema>,
    @Ip() address: string,
  ): Promise<PairResponse> {
    return { token: await this.attempts.limit(address, () => this.pairing.pair(code)) };
  }
}
