import { join } from 'node:path';
import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow } from '../access/roles.js';
import { packageRoot } from '../package-root.js';

export const clientFolder = join(packageRoot, 'dist', 'client');

@Controller()
@Allow('anyone')
export class PagesController {
  @Get()
  getConsole(@Res() response: Response): void {
    response.sendFile('index.html', { root: clientFolder });
  }

  @Get('rate')
  getRating(@Res() response: Response): void {
    response.sendFile('rate.html', { root: clientFolder });
  }

  @Get('station')
  getStation(@Res() response: Response): void {
    response.sendFile('station.html', { root: clientFolder });
  }

  @Get('api/health')
  getHealth(): { ok: true } {
    return { ok: true };
  }
}
