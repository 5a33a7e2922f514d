import { Body, Controller, Get, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import type { z } from 'zod';
import { type Invitation, joinSchema, openLinkSchema, type OpenLinkState } from '#study';
import { Allow } from '../access/roles.js';
import { addressForOthers } from '../addresses.js';
import { Settings } from '../settings.js';
import { OpenLinkService } from './open-link.service.js';

/** A link's code has 96 random bits, so wrong ones need no limit, which a crowd behind one proxy would run into. */
@Controller('api')
export class OpenLinkController {
  constructor(
    private readonly links: OpenLinkService,
    private readonly settings: Settings,
  ) {}

  @Get('studies/:id/open-link')
  @Allow('experimenter')
  async get(@Param('id') studyId: string, @Req() request: Request): Promise<OpenLinkState> {
    const { obstacle, link, taken } = await this.links.get(studyId);
    if (!link) return { obstacle, link };
    const { origin, reachable } = addressForOthers(request, this.settings);
    const { code, places, open } = link;
    return {
      obstacle,
      link: { url: `${origin}/rate?join=${code}`, places, taken, open, reachableFromNetwork: reachable },
    };
  }

  @Post('studies/:id/open-link')
  @Allow('experimenter')
  async set(
    @Param('id') studyId: string,
    @Body({ schema: openLinkSchema }) body: z.output<typeof openLinkSchema>,
    @Req() request: Request,
  ): Promise<OpenLinkState> {
    await this.links.set(studyId, body);
    return this.get(studyId, request);
  }

  @Post('invitation')
  @Allow('anyone')
  @HttpCode(200)
  getInvitation(
    @Body({ schema: joinSchema }) { code, token }: z.output<typeof joinSchema>,
  ): Promise<Invitation> {
    return this.links.invitation(code, token);
  }

  @Post('join')
  @Allow('anyone')
  @HttpCode(204)
  join(@Body({ schema: joinSchema }) { code, token }: z.output<typeof joinSchema>): Promise<void> {
    return this.links.join(code, token);
  }
}
