import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access/access.guard.js';
import { AuthController } from './access/auth.controller.js';
import { CredentialsService } from './access/credentials.service.js';
import { ConsoleGateway } from './console/console.gateway.js';
import { Database } from './database/database.js';
import { DiskFaultFilter } from './database/disk-fault.filter.js';
import { DraftsController } from './drafts/drafts.controller.js';
import { DraftsService } from './drafts/drafts.service.js';
import { OutlineService } from './drafts/outline.service.js';
import { JobsController } from './jobs/jobs.controller.js';
import { JobsService } from './jobs/jobs.service.js';
import { OperationJobsService } from './jobs/operation-jobs.service.js';
import { RecoveryService } from './jobs/recovery.service.js';
import { StudyJobsService } from './jobs/study-jobs.service.js';
import { ImportsService } from './library/imports.service.js';
import { LibraryController } from './library/library.controller.js';
import { LibraryService } from './library/library.service.js';
import { ListeningController } from './library/listening.controller.js';
import { UploadsController } from './library/uploads.controller.js';
import { UploadsService } from './library/uploads.service.js';
import { OpenApiController } from './openapi/openapi.controller.js';
import { PagesController } from './pages/pages.controller.js';
import { ParticipantsController } from './participants/participants.controller.js';
import { ParticipantsService } from './participants/participants.service.js';
import { PreflightController } from './preflight/preflight.controller.js';
import { RecordingsController } from './recordings/recordings.controller.js';
import { RecordingsService } from './recordings/recordings.service.js';
import { AnalysisService } from './results/analysis.service.js';
import { AnalystService } from './results/analyst/analyst.service.js';
import { ResultsController } from './results/results.controller.js';
import { OpenLinkController } from './running/open-link.controller.js';
import { OpenLinkService } from './running/open-link.service.js';
import { RunningController } from './running/running.controller.js';
import { RunningService } from './running/running.service.js';
import { LiveSessionsService } from './sessions/live-sessions.service.js';
import { PairingService } from './sessions/pairing.service.js';
import { SessionsController } from './sessions/sessions.controller.js';
import { SessionsService } from './sessions/sessions.service.js';
import { TabletGateway } from './sessions/tablet.gateway.js';
import { Settings } from './settings.js';
import { AudioController } from './stations/audio.controller.js';
import { LevelService } from './stations/level.service.js';
import { PageStationGateway } from './stations/page-station.gateway.js';
import { StationGateway } from './stations/station.gateway.js';
import { StationsController } from './stations/stations.controller.js';
import { StationsService } from './stations/stations.service.js';
import { StudiesController } from './studies/studies.controller.js';
import { StudiesService } from './studies/studies.service.js';
import { TakesService } from './takes/takes.service.js';
import { WebMushraController } from './webmushra/webmushra.controller.js';
import { WebMushraService } from './webmushra/webmushra.service.js';

@Module({
  controllers: [
    AudioController,
    AuthController,
    DraftsController,
    JobsController,
    LibraryController,
    ListeningController,
    OpenLinkController,
    OpenApiController,
    PagesController,
    ParticipantsController,
    PreflightController,
    RecordingsController,
    ResultsController,
    RunningController,
    SessionsController,
    StationsController,
    StudiesController,
    UploadsController,
    WebMushraController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: DiskFaultFilter },
    AnalysisService,
    AnalystService,
    ConsoleGateway,
    CredentialsService,
    DraftsService,
    ImportsService,
    JobsService,
    LevelService,
    LibraryService,
    LiveSessionsService,
    OperationJobsService,
    OpenLinkService,
    OutlineService,
    PageStationGateway,
    PairingService,
    ParticipantsService,
    RecordingsService,
    RecoveryService,
    RunningService,
    SessionsService,
    StationGateway,
    StationsService,
    StudiesService,
    StudyJobsService,
    TabletGateway,
    TakesService,
    UploadsService,
    WebMushraService,
  ],
})
export class AppModule {
  static with(settings: Settings, database: Database): DynamicModule {
    return {
      module: AppModule,
      providers: [
        { provide: Settings, useValue: settings },
        { provide: Database, useFactory: () => database },
      ],
    };
  }
}
