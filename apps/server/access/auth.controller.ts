import { timingSafeEqual } from 'node:crypto';
import { Body, Controller, HttpCode, Ip, Post, Req, Res, UnauthorizedException } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { signInSchema } from '#study';
import { Settings } from '../settings.js';
import { sha256 } from '../store/file-store.js';
import { Attempts } from './attempts.js';
import { CredentialsService } from './credentials.service.js';
import { Allow } from './roles.js';

const SIGNED_IN_MS = 7 * 24 * 3600 * 1000;

@Controller('api/auth')
export class AuthController {
  private readonly attempts = new Attempts();

  constructor(
    private readonly credentials: CredentialsService,
    private readonly settings: Settings,
  ) {}

  @Post('sign-in')
  @Allow('anyone')
  @HttpCode(204)
  async signIn(
    @Body({ schema: signInSchema }) body: z.output<typeof signInSchema>,
    @Ip() address: string,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    await this.attempts.limit(address, async () => {
      const [given, wanted] = [body.password, this.settings.password].map((text) =>
        Buffer.from(sha256(text.trim())),
      );
      if (!timingSafeEqual(given, wanted)) {
        throw new UnauthorizedException('That is not the password. The server prints it when it starts.');
      }
    });
    const expires = new Date(Date.now() + SIGNED_IN_MS);
    const token = await this.credentials.issue('experimenter', { expiresAt: expires });
    response.cookie(this.credentials.cookieName, token, { httpOnly: true, sameSite: 'strict', expires });
  }

  @Post('sign-out')
  @Allow('experimenter')
  @HttpCode(204)
  async signOut(@Req() request: Request, @Res({ passthrough: true }) response: Response): Promise<void> {
    await this.credentials.revoke(this.credentials.tokenIn(request.headers) ?? '');
    response.clearCookie(this.credentials.cookieName);
  }
}
