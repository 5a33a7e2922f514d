import { createRequire } from 'node:module';
import { Controller, Get, type Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { CredentialsService } from '../access/credentials.service.js';
import { Allow } from '../access/roles.js';
import { openApiDocument } from './document.js';
import { notes } from './notes.js';
import { routesOf } from './routes.js';

const { version }: { version: string } = createRequire(import.meta.url)('#package.json');

@Controller('api')
@Allow('anyone')
export class OpenApiController {
  private document?: object;

  constructor(
    private readonly modules: ModulesContainer,
    private readonly credentials: CredentialsService,
  ) {}

  @Get('openapi.json')
  get(): object {
    const controllers = [...this.modules.values()].flatMap((module) => [...module.controllers.values()]);
    const routes = controllers.flatMap(({ metatype }) => routesOf(metatype as Type));
    const api = routes.filter(({ path }) => path.startsWith('/api/'));
    return (this.document ??= openApiDocument(api, notes, {
      version,
      cookieName: this.credentials.cookieName,
    }));
  }
}
