import {
  Body,
  Controller,
  Get,
  Header,
  HttpCode,
  NotFoundException,
  Param,
  Post,
  Query,
  StreamableFile,
} from '@nestjs/common';
import { z } from 'zod';
import { type Analysis, followUpRequestSchema, overrideCreateSchema } from '#study';
import { Allow } from '../access/roles.js';
import { AnalysisService } from './analysis.service.js';
import { AnalystService } from './analyst/analyst.service.js';

const json = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue('expected JSON');
    return z.NEVER;
  }
});
const querySchema = z.object({
  followUp: json.pipe(followUpRequestSchema).default({}),
  part: z.string().optional(),
  freeText: z.unknown().optional(),
});
type Asked = z.output<typeof querySchema>;

@Controller('api')
@Allow('experimenter')
export class ResultsController {
  constructor(
    private readonly analyses: AnalysisService,
    private readonly analyst: AnalystService,
  ) {}

  @Get('studies/:id/analysis')
  getAnalysis(
    @Param('id') id: string,
    @Query({ schema: querySchema }) { followUp }: Asked,
  ): Promise<Analysis> {
    return this.analyses.get(id, followUp);
  }

  @Get('studies/:id/report')
  @Header('Content-Type', 'text/html; charset=utf-8')
  async getReport(
    @Param('id') id: string,
    @Query({ schema: querySchema }) { followUp, part }: Asked,
  ): Promise<string> {
    const { report, parts = {} } = await this.analyses.get(id, followUp);
    if (part === undefined) return report;
    if (!Object.hasOwn(parts, part)) throw new NotFoundException('The study has no such part.');
    return parts[part];
  }

  @Get('studies/:id/export')
  async getExport(
    @Param('id') id: string,
    @Query({ schema: querySchema }) { followUp, freeText }: Asked,
  ): Promise<StreamableFile> {
    await this.analyses.digestOf(id);
    const zip = await this.analyst.run('exportZip', { studyId: id, followUp, freeText: freeText === 'true' });
    return new StreamableFile(zip, {
      type: 'application/zip',
      disposition: `attachment; filename="${id}.zip"`,
    });
  }

  @Post('sessions/:id/overrides')
  @HttpCode(204)
  createOverride(
    @Param('id') sessionId: string,
    @Body({ schema: overrideCreateSchema }) body: z.output<typeof overrideCreateSchema>,
  ): Promise<void> {
    return this.analyses.override(sessionId, body);
  }
}
