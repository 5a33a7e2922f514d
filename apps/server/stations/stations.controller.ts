import { Body, Controller, Get, HttpCode, Param, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import type { z } from 'zod';
import {
  levelCreateSchema,
  noiseSchema,
  type StationCreated,
  stationCreateSchema,
  type StationSummary,
} from '#study';
import { Allow } from '../access/roles.js';
import { addressForOthers } from '../addresses.js';
import { Settings } from '../settings.js';
import { LevelService } from './level.service.js';
import { StationsService } from './stations.service.js';

@Controller('api/stations')
@Allow('experimenter')
export class StationsController {
  constructor(
    private readonly stations: StationsService,
    private readonly levels: LevelService,
    private readonly settings: Settings,
  ) {}

  @Get()
  getAll(): Promise<StationSummary[]> {
    return this.stations.getAll();
  }

  @Post()
  async create(
    @Body({ schema: stationCreateSchema }) { name }: z.output<typeof stationCreateSchema>,
    @Req() request: Request,
  ): Promise<StationCreated> {
    return this.withToken(await this.stations.create(name), request);
  }

  @Post(':id/token')
  async renewToken(@Param('id') id: string, @Req() request: Request): Promise<StationCreated> {
    return this.withToken(await this.stations.renew(id), request);
  }

  @Post(':id/noise')
  @HttpCode(204)
  async setNoise(
    @Param('id') id: string,
    @Body({ schema: noiseSchema }) body: z.output<typeof noiseSchema>,
  ): Promise<void> {
    if (body.playing) await this.levels.startNoise(id);
    else this.levels.stopNoise(id);
  }

  @Post(':id/level')
  async createLevel(
    @Param('id') id: string,
    @Body({ schema: levelCreateSchema }) body: z.output<typeof levelCreateSchema>,
  ): Promise<StationSummary> {
    await this.levels.saveReading(id, body.meterDbA);
    return this.stations.get(id);
  }

  private async withToken(
    { id, token }: { id: string; token: string },
    request: Request,
  ): Promise<StationCreated> {
    const { origin, reachable } = addressForOthers(request, this.settings);
    return {
      ...(await this.stations.get(id)),
      token,
      command: `auralab station --server ${origin} --token ${token}`,
      browserUrl: `${origin}/station#${token}`,
      reachableFromNetwork: reachable,
    };
  }
}
