import { Body, Controller, Delete, Get, HttpCode, Param, Post, Put, UseFilters } from '@nestjs/common';
import {
  type Draft,
  draftCreateSchema,
  draftRevisionSchema,
  type DraftSummary,
  draftUpdateSchema,
  type EditorForms,
  type Job,
  type Outline,
} from '#study';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { JobsService } from '../jobs/jobs.service.js';
import { DraftsService } from './drafts.service.js';
import { editorForms } from './editor-forms.js';
import { OutlineService } from './outline.service.js';

@Controller('api')
@Allow('experimenter')
@UseFilters(InputErrorFilter)
export class DraftsController {
  constructor(
    private readonly drafts: DraftsService,
    private readonly outlines: OutlineService,
    private readonly jobs: JobsService,
  ) {}

  @Get('editor/forms')
  getForms(): Promise<EditorForms> {
    return editorForms();
  }

  @Post('editor/outline')
  @HttpCode(200)
  outline(@Body({ schema: draftCreateSchema }) { source }: Pick<Draft, 'source'>): Promise<Outline> {
    return this.outlines.of(source);
  }

  @Get('drafts')
  getAll(): Promise<DraftSummary[]> {
    return this.drafts.getAll();
  }

  @Post('drafts')
  create(@Body({ schema: draftCreateSchema }) { source }: Pick<Draft, 'source'>): Promise<Draft> {
    return this.drafts.create(source);
  }

  @Get('drafts/:id')
  get(@Param('id') id: string): Promise<Draft> {
    return this.drafts.get(id);
  }

  @Put('drafts/:id')
  update(
    @Param('id') id: string,
    @Body({ schema: draftUpdateSchema }) body: Pick<Draft, 'source' | 'revision'>,
  ): Promise<Draft> {
    return this.drafts.update(id, body);
  }

  @Delete('drafts/:id')
  @HttpCode(204)
  delete(@Param('id') id: string): Promise<void> {
    return this.drafts.delete(id);
  }

  @Post('drafts/:id/preparation')
  async prepare(
    @Param('id') id: string,
    @Body({ schema: draftRevisionSchema }) { revision }: Pick<Draft, 'revision'>,
  ): Promise<Job> {
    return this.jobs.get(await this.drafts.prepare(id, revision));
  }

  @Post('studies/:id/draft')
  edit(@Param('id') id: string): Promise<Draft> {
    return this.drafts.ofStudy(id);
  }

  @Post('studies/:id/duplicate')
  duplicate(@Param('id') id: string): Promise<Draft> {
    return this.drafts.duplicate(id);
  }
}
