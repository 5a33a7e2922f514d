import { timingSafeEqual } from 'node:crypto';
import { Body, Controller, HttpCode, Ip, Post, Req, Res, UnauthorizedException } from '@nestjs/common';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { signInSchema } from '#study';
import { Database } from '../database/database.js';
import { Settings } from '../settings.js';
import { sha256 } from '../store/file-store.js';
import { Attempts } from './attempts.js';
import { CredentialsService } from './credentials.service.js';
import { fitsHash, storedPasswordHash } from './password.js';
import { Allow } from './roles.js';

const SIGNED_IN_MS = 7 * 24 * 3600 * 1000;

/** The origin tells of a proxy that adds TLS. */
const isSecure = (request: Request): boolean =>
  request.secure || request.headers.origin?.startsWith('https:') === true;

@Controller('api/auth')
export class AuthController {
  private readonly attempts = new Attempts();

  constructor(
    private readonly credentials: CredentialsService,
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  @Post('sign-in')
  @Allow('anyone')
  @HttpCode(204)
  async signIn(
    @Body({ schema: signInSchema }) body: z.output<typeof signInSchema>,
    @Ip() address: string,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<void> {
    await this.attempts.limit(address, async () => {
      const { text, isGiven } = this.settings.password;
      const hash = isGiven ? null : await storedPasswordHash(this.database);
      const [typed, wanted] = [body.password, text].map((each) => Buffer.from(sha256(each.trim())));
      if (hash ? await fitsHash(body.password, hash) : timingSafeEqual(typed, wanted)) return;
      const remedy = hash
        ? '"auralab password" sets a new one.'
        : isGiven
          ? 'It is set in AURALAB_PASSWORD.'
          : 'The server prints it when it starts.';
      throw new UnauthorizedException(`That is not the password. ${remedy}`);
    });
    const expires = new Date(Date.now() + SIGNED_IN_MS);
    const token = await this.credentials.issue('experimenter', { expiresAt: expires });
    const secure = isSecure(request);
    const options = { httpOnly: true, sameSite: 'strict', secure, expires } as const;
    response.cookie(this.credentials.cookieNameFor(secure), token, options);
  }

  @Post('sign-out')
  @Allow('experimenter')
  @HttpCode(204)
  async signOut(@Req() request: Request, @Res({ passthrough: true }) response: Response): Promise<void> {
    const hash = sha256(this.credentials.tokenIn(request.headers) ?? '');
    await this.credentials.revoke('experimenter', { hash });
    const secure = isSecure(request);
    response.clearCookie(this.credentials.cookieNameFor(secure), { secure });
  }

  @Post('sign-out-everywhere')
  @Allow('experimenter')
  @HttpCode(204)
  signOutEverywhere(): Promise<void> {
    return this.credentials.revoke('experimenter', {});
  }
}
