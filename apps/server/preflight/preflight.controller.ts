import { Controller, Get, NotFoundException, Param } from '@nestjs/common';
import type { Finding } from '#study';
import { Allow } from '../access/roles.js';
import { Database } from '../database/database.js';
import { designDepartures } from '../preparation/departures.js';
import type { PreparedStudy } from '../preparation/prepared-study.js';
import { readLevel } from '../stations/level.js';
import { StationsService } from '../stations/stations.service.js';
import { termsFor } from '../stations/terms.js';
import { readPrepared } from '../studies/study-records.js';
import { allFindings } from './preflight.js';
import { noticeFindings } from './sentences.js';

const UNCHECKED: Finding = {
  code: 'unchecked',
  severity: 'note',
  message: 'This study was added by a version that did not look for cues in its audio.',
  remedy: 'Run "auralab check" on its file.',
  further: [],
};

@Controller('api/studies')
@Allow('experimenter')
export class PreflightController {
  constructor(
    private readonly database: Database,
    private readonly stations: StationsService,
  ) {}

  @Get(':id/preflight')
  async get(@Param('id') id: string): Promise<Finding[]> {
    const row = await this.database.study.findUnique({ where: { id } });
    if (!row) throw new NotFoundException('There is no such study.');
    const prepared = readPrepared(row);
    const own = prepared.findings ?? allFindings([UNCHECKED], prepared.warnings, designDepartures(prepared));
    return [...(await this.stationFindings(prepared)), ...own];
  }

  /** Why a station that is connected now could not play the study. */
  private async stationFindings(prepared: PreparedStudy): Promise<Finding[]> {
    const rows = await this.database.station.findMany({ where: { inPage: false }, orderBy: { name: 'asc' } });
    const refusals = rows.flatMap((row) => {
      const status = this.stations.linkOf(row.id)?.status;
      const terms = status && termsFor(prepared, status, readLevel(row));
      return typeof terms === 'string' ? `Station "${row.name}": ${terms}` : [];
    });
    return noticeFindings(refusals).map((finding) => ({ ...finding, code: 'station' }));
  }
}
