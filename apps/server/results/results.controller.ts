import { Controller, Get, Header, NotFoundException, Param, Query, StreamableFile } from '@nestjs/common';
import type { Analysis } from '#study';
import { Allow } from '../access/roles.js';
import { AnalysisService } from './analysis.service.js';
import { AnalystService } from './analyst/analyst.service.js';

@Controller('api/studies/:id')
@Allow('experimenter')
export class ResultsController {
  constructor(
    private readonly analyses: AnalysisService,
    private readonly analyst: AnalystService,
  ) {}

  @Get('analysis')
  getAnalysis(@Param('id') id: string): Promise<Analysis> {
    return this.analyses.get(id);
  }

  @Get('report')
  @Header('Content-Type', 'text/html; charset=utf-8')
  async getReport(@Param('id') id: string, @Query('part') part?: string): Promise<string> {
    const { report, parts = {} } = await this.analyses.get(id);
    if (part === undefined) return report;
    if (!Object.hasOwn(parts, part)) throw new NotFoundException('The study has no such part.');
    return parts[part];
  }

  @Get('export')
  async getExport(@Param('id') id: string, @Query('freeText') freeText?: string): Promise<StreamableFile> {
    await this.analyses.digestOf(id);
    return new StreamableFile(
      await this.analyst.run('exportZip', { studyId: id, freeText: freeText === 'true' }),
      {
        type: 'application/zip',
        disposition: `attachment; filename="${id}.zip"`,
      },
    );
  }
}
