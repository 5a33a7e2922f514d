import {
  Body,
  Controller,
  Delete,
  Get,
  HttpCode,
  NotFoundException,
  Param,
  Patch,
  Post,
  Query,
  Res,
  UseFilters,
} from '@nestjs/common';
import type { Response } from 'express';
import type { z } from 'zod';
import {
  downloadQuerySchema,
  entryCreateSchema,
  type EntryPage,
  entryPageSchema,
  entryUpdateSchema,
  type Job,
  type LibraryEntry,
  type LibraryKind,
  type Proposal,
  type Reading,
  readingSchema,
} from '#study';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { download } from './download.js';
import { ImportsService } from './imports.service.js';
import { libraryKinds } from './kinds.js';
import { LibraryService } from './library.service.js';
import { SEND_OPTIONS } from './requests.js';

@Controller('api/library')
@Allow('experimenter')
@UseFilters(InputErrorFilter)
export class LibraryController {
  constructor(
    private readonly library: LibraryService,
    private readonly imports: ImportsService,
  ) {}

  @Get('kinds')
  getKinds(): LibraryKind[] {
    return libraryKinds();
  }

  @Get('entries')
  getAll(): Promise<LibraryEntry[]> {
    return this.library.views();
  }

  @Post('entries')
  create(@Body({ schema: entryCreateSchema }) body: Proposal): Promise<Job> {
    return this.imports.startImport(body);
  }

  @Get('entries/:id')
  get(@Param('id') id: string): Promise<LibraryEntry> {
    return this.library.view(id);
  }

  @Patch('entries/:id')
  async update(
    @Param('id') id: string,
    @Body({ schema: entryUpdateSchema }) body: z.output<typeof entryUpdateSchema>,
  ): Promise<LibraryEntry> {
    await this.library.update(id, body);
    return this.library.view(id);
  }

  @Post('entries/:id/reading')
  read(@Param('id') id: string, @Body({ schema: readingSchema }) body: Reading): Promise<Job> {
    return this.imports.startReading(id, body);
  }

  @Delete('entries/:id')
  @HttpCode(204)
  remove(@Param('id') id: string): Promise<void> {
    return this.library.remove(id);
  }

  @Get('entries/:id/download')
  async download(
    @Param('id') id: string,
    @Query({ schema: downloadQuerySchema }) { file }: z.output<typeof downloadQuerySchema>,
    @Res() response: Response,
  ): Promise<void> {
    await download(await this.library.entry(id), file, (hash) => this.library.locationOf(hash), response);
  }

  @Get('entries/:id/pages/:page')
  async getPage(
    @Param('id') id: string,
    @Param('page', { schema: entryPageSchema }) page: EntryPage,
    @Res() response: Response,
  ): Promise<void> {
    const hash = (await this.library.entry(id)).pages[page];
    if (hash === undefined) throw new NotFoundException('The entry has no such page.');
    response.type(page === 'values' ? 'json' : 'html').sendFile(this.library.locationOf(hash), SEND_OPTIONS);
  }
}
