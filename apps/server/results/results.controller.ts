import { Controller, Get, Header, NotFoundException, Param, Query, StreamableFile } from '@nestjs/common';
import { InputError, Random } from '#base';
import { Allow } from '../access/roles.js';
import { newToken } from '../access/secrets.js';
import { Database } from '../database/database.js';
import { type CollectedRatings, collectRatings } from './collect-ratings.js';

@Controller('api/studies/:id')
@Allow('experimenter')
export class ResultsController {
  constructor(private readonly database: Database) {}

  @Get('report')
  @Header('Content-Type', 'text/html; charset=utf-8')
  async getReport(@Param('id') id: string): Promise<string> {
    // The plotting library takes a while to load, and a server should start at once.
    const { buildExport } = await import('./export-files.js');
    return buildExport(await this.collect(id)).files['report.html'];
  }

  @Get('export')
  async getExport(@Param('id') id: string, @Query('freeText') freeText?: string): Promise<StreamableFile> {
    const { wholeExport } = await import('./export/whole-export.js');
    const { zipOf } = await import('./export/archives.js');
    return new StreamableFile(
      zipOf(await wholeExport(this.database, await this.collect(id), { freeText: freeText === 'true' })),
      {
        type: 'application/zip',
        disposition: `attachment; filename="${id}.zip"`,
      },
    );
  }

  private collect(id: string): Promise<CollectedRatings> {
    return collectRatings(this.database, id, new Random(newToken())).catch((error: unknown) => {
      throw error instanceof InputError ? new NotFoundException(error.message) : error;
    });
  }
}
