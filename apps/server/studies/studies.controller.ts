import { Controller, Get, Param } from '@nestjs/common';
import type { StudyDetail, StudySummary } from '#study';
import { Allow } from '../access/roles.js';
import { StudiesService } from './studies.service.js';

@Controller('api/studies')
@Allow('experimenter')
export class StudiesController {
  constructor(private readonly studies: StudiesService) {}

  @Get()
  getAll(): Promise<StudySummary[]> {
    return this.studies.getAll();
  }

  @Get(':id')
  get(@Param('id') id: string): Promise<StudyDetail> {
    return this.studies.get(id);
  }
}
