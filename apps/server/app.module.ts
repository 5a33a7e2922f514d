import { type DynamicModule, Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessGuard } from './access/access.guard.js';
import { AuthController } from './access/auth.controller.js';
import { CredentialsService } from './access/credentials.service.js';
import { ConsoleGateway } from './console/console.gateway.js';
import { Database } from './database/database.js';
import { PagesController } from './pages/pages.controller.js';
import { ParticipantsController } from './participants/participants.controller.js';
import { ParticipantsService } from './participants/participants.service.js';
import { AnalysisService } from './results/analysis.service.js';
import { AnalystService } from './results/analyst/analyst.service.js';
import { ResultsController } from './results/results.controller.js';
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

@Module({
  controllers: [
    AudioController,
    AuthController,
    PagesController,
    ParticipantsController,
    ResultsController,
    SessionsController,
    StationsController,
    StudiesController,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    AnalysisService,
    AnalystService,
    ConsoleGateway,
    CredentialsService,
    LevelService,
    LiveSessionsService,
    PageStationGateway,
    PairingService,
    ParticipantsService,
    SessionsService,
    StationGateway,
    StationsService,
    StudiesService,
    TabletGateway,
    TakesService,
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
