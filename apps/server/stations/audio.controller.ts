import { existsSync } from 'node:fs';
import { Controller, Get, NotFoundException, Param, Req, Res } from '@nestjs/common';
import type { Request, Response } from 'express';
import { dbToGain } from '#dsp';
import { encodeWav } from '#formats';
import { hashSchema } from '#study';
import { CredentialsService } from '../access/credentials.service.js';
import { Allow } from '../access/roles.js';
import { Settings } from '../settings.js';
import { storedFilePath } from '../store/file-store.js';
import { storedAudio } from '../store/stored-audio.js';
import { PageLink } from './page-link.js';
import { pageStationId, StationsService } from './stations.service.js';

@Controller('api')
export class AudioController {
  constructor(
    private readonly stations: StationsService,
    private readonly credentials: CredentialsService,
    private readonly settings: Settings,
  ) {}

  @Get('station/files/:hash')
  @Allow('station')
  getFile(@Param('hash') hash: string, @Res() response: Response): void {
    const path = storedFilePath(this.settings.dataFolder, hash);
    if (!hashSchema.safeParse(hash).success || !existsSync(path))
      throw new NotFoundException('The store has no such file.');
    // A date would show a rating page that two addresses are one file.
    response.sendFile(path, { dotfiles: 'allow', cacheControl: false, lastModified: false });
  }

  @Get('tablet/audio/:address')
  @Allow('tablet')
  async getAddressed(
    @Param('address') address: string,
    @Req() request: Request,
    @Res() response: Response,
  ): Promise<void> {
    const tablet = await this.credentials.find('tablet', this.credentials.tokenIn(request.headers));
    const link = this.stations.linkOf(pageStationId(tablet?.sessionId ?? ''));
    const file = link instanceof PageLink ? link.fileAt(address) : undefined;
    if (!file) throw new NotFoundException('This address is not one of your present trial.');
    if (file.kind === 'dataset') return this.getFile(file.hash, response);

    const signal = await storedAudio(this.settings.dataFolder).signal(file.hash);
    const gain = dbToGain(file.gainDb);
    const channels = signal.channels.map((channel) => channel.map((sample) => sample * gain));
    response.type('application/octet-stream').end(encodeWav({ ...signal, channels }));
  }
}
