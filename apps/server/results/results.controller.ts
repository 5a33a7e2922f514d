import { Controller, Get, Header, NotFoundException, Param, StreamableFile } from '@nestjs/common';
import { strToU8, zipSync } from 'fflate';
import { InputError, Random } from '#base';
import { Allow } from '../access/roles.js';
import { newToken } from '../access/secrets.js';
import { Database } from '../database/database.js';
import { collectRatings } from './collect-ratings.js';
import type { Export } from './export-files.js';

/** A zip entry must carry a time; this one says nothing of when the export was made. */
const NO_TIME = new Date(2000, 0, 1);

@Controller('api/studies/:id')
@Allow('experimenter')
export class ResultsController {
  constructor(private readonly database: Database) {}

  @Get('report')
  @Header('Content-Type', 'text/html; charset=utf-8')
  async getReport(@Param('id') id: string): Promise<string> {
    return (await this.filesOf(id))['report.html'];
  }

  @Get('export')
  async getExport(@Param('id') id: string): Promise<StreamableFile> {
    const entries = Object.entries(await this.filesOf(id)).map(
      ([name, text]) => [name, strToU8(text)] as const,
    );
    const zip = zipSync(Object.fromEntries(entries), { mtime: NO_TIME });
    return new StreamableFile(zip, {
      type: 'application/zip',
      disposition: `attachment; filename="${id}.zip"`,
    });
  }

  private async filesOf(id: string): Promise<Export['files']> {
    const collected = await collectRatings(this.database, id, new Random(newToken())).catch(
      (error: unknown) => {
        throw error instanceof InputError ? new NotFoundException(error.message) : error;
      },
    );
    // The plotting library takes a while to load, and a server should start at once.
    const { buildExport } = await import('./export-files.js');
    return buildExport(collected).files;
  }
}
