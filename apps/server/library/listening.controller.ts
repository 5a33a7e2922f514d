import { existsSync } from 'node:fs';
import {
  Body,
  Controller,
  Get,
  HttpCode,
  NotFoundException,
  Param,
  Post,
  Res,
  UseFilters,
} from '@nestjs/common';
import type { Response } from 'express';
import type { z } from 'zod';
import { hashSchema, type Listening, listeningCreateSchema } from '#study';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { runTask, scratchPath } from '../jobs/run-task.js';
import { Settings } from '../settings.js';
import { storedFilePath } from '../store/file-store.js';
import { entryIn } from './entry.js';
import { LibraryService } from './library.service.js';
import { SEND_OPTIONS, whileAwaited } from './requests.js';

@Controller('api/library')
@Allow('experimenter')
@UseFilters(InputErrorFilter)
export class ListeningController {
  constructor(
    private readonly library: LibraryService,
    private readonly settings: Settings,
  ) {}

  @Post('listenings')
  @HttpCode(200)
  async create(
    @Body({ schema: listeningCreateSchema }) { signalId, datasetId }: z.output<typeof listeningCreateSchema>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Listening> {
    const { dataFolder } = this.settings;
    const signal = whileAwaited(response);
    const library = this.library.placed(await this.library.entries());
    const [signalPath, datasetPath] = [signalId, datasetId].map((id) => id && entryIn(library, id).path);
    const input = { signalPath, datasetPath, library, storeFolder: scratchPath(dataFolder, 'audio') };
    return runTask(dataFolder, { name: 'listen', input, signal }, (listening) => listening);
  }

  @Get('audio/:hash')
  getAudio(@Param('hash', { schema: hashSchema }) hash: string, @Res() response: Response): void {
    const path = storedFilePath(scratchPath(this.settings.dataFolder, 'audio'), hash);
    if (!existsSync(path)) throw new NotFoundException('This audio is no longer there. Press Play again.');
    response.sendFile(path, SEND_OPTIONS);
  }
}
