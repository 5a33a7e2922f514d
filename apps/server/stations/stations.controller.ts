import { existsSync } from 'node:fs';
import { Body, Controller, Get, NotFoundException, Param, Post, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { type StationCreated, stationCreateSchema, type StationSummary } from '#study';
import { Allow } from '../access/roles.js';
import { addressForOthers } from '../addresses.js';
import { Settings } from '../settings.js';
import { storedFilePath } from '../store/file-store.js';
import { StationsService } from './stations.service.js';

@Controller('api')
export class StationsController {
  constructor(
    private readonly stations: StationsService,
    private readonly settings: Settings,
  ) {}

  @Get('stations')
  @Allow('experimenter')
  getAll(): Promise<StationSummary[]> {
    return this.stations.getAll();
  }

  @Post('stations')
  @Allow('experimenter')
  async create(
    @Body({ schema: stationCreateSchema }) { name }: z.output<typeof stationCreateSchema>,
    @Req() request: Request,
  ): Promise<StationCreated> {
    const { id, token } = await this.stations.create(name);
    const { origin, reachable } = addressForOthers(request, this.settings);
    return {
      id,
      name,
      status: null,
      sessionId: null,
      level: null,
      noisePlaying: false,
      token,
      command: `auralab station --server ${origin} --token ${token}`,
      browserUrl: `${origin}/station#${token}`,
      reachableFromNetwork: reachable,
    };
  }

  @Get('station/files/:hash')
  @Allow('station')
  getFile(@Param('hash') hash: string, @Res() response: Response): void {
    const path = storedFilePath(this.settings.dataFolder, hash);
    if (!/^[0-9a-f]{64}$/.test(hash) || !existsSync(path))
      throw new NotFoundException('The store has no such file.');
    response.sendFile(path, { dotfiles: 'allow', cacheControl: false });
  }
}
