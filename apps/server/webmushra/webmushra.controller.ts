import { Body, Controller, HttpCode, Post, Res, UseFilters } from '@nestjs/common';
import type { Response } from 'express';
import {
  type ConfigImport,
  configImportSchema,
  type ConfigReading,
  type ConfigReadingCreate,
  configReadingCreateSchema,
  type Job,
} from '#study';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { whileAwaited } from '../library/requests.js';
import { WebMushraService } from './webmushra.service.js';

@Controller('api/webmushra')
@Allow('experimenter')
@UseFilters(InputErrorFilter)
export class WebMushraController {
  constructor(private readonly configs: WebMushraService) {}

  @Post('readings')
  @HttpCode(200)
  read(
    @Body({ schema: configReadingCreateSchema }) body: ConfigReadingCreate,
    @Res({ passthrough: true }) response: Response,
  ): Promise<ConfigReading> {
    return this.configs.read(body, whileAwaited(response));
  }

  @Post('imports')
  startImport(@Body({ schema: configImportSchema }) body: ConfigImport): Promise<Job> {
    return this.configs.startImport(body);
  }
}
