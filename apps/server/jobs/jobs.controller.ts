import { Body, Controller, Get, HttpCode, Param, Post, UseFilters } from '@nestjs/common';
import {
  type Job,
  type OperationForm,
  type OperationJob,
  operationJobSchema,
  type StudyJob,
  studyJobSchema,
} from '#study';
import { Allow } from '../access/roles.js';
import { InputErrorFilter } from '../input-error.filter.js';
import { JobsService } from './jobs.service.js';
import { OperationJobsService } from './operation-jobs.service.js';
import { StudyJobsService } from './study-jobs.service.js';

@Controller('api')
@Allow('experimenter')
@UseFilters(InputErrorFilter)
export class JobsController {
  constructor(
    private readonly jobs: JobsService,
    private readonly operations: OperationJobsService,
    private readonly studies: StudyJobsService,
  ) {}

  @Get('operations')
  getOperations(): OperationForm[] {
    return this.operations.forms();
  }

  @Get('jobs')
  getAll(): Promise<Job[]> {
    return this.jobs.getAll();
  }

  @Get('jobs/:id')
  get(@Param('id') id: string): Promise<Job> {
    return this.jobs.get(id);
  }

  @Post('jobs/:id/cancel')
  @HttpCode(204)
  cancel(@Param('id') id: string): Promise<void> {
    return this.jobs.cancel(id);
  }

  @Post('jobs/operation')
  runOperation(@Body({ schema: operationJobSchema }) body: OperationJob): Promise<Job> {
    return this.operations.start(body);
  }

  @Post('jobs/check-study')
  checkStudy(@Body({ schema: studyJobSchema }) body: StudyJob): Promise<Job> {
    return this.studies.check(body);
  }

  @Post('jobs/add-study')
  addStudy(@Body({ schema: studyJobSchema }) body: StudyJob): Promise<Job> {
    return this.studies.add(body);
  }
}
