import {
  type CanActivate,
  type ExecutionContext,
  ForbiddenException,
  HttpException,
  HttpStatus,
  Injectable,
  UnauthorizedException,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import { CredentialsService } from './credentials.service.js';
import { ALLOWED, type Role } from './roles.js';
import { isSameOrigin } from './same-origin.js';
import { TOO_FAST } from './tablet-limits.js';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly credentials: CredentialsService,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    // A socket is checked once, as it enters its namespace.
    if (context.getType() !== 'http') return true;
    const { headers } = context.switchToHttp().getRequest<Request>();
    const targets = [context.getHandler(), context.getClass()];
    const role = this.reflector.getAllAndOverride<Role | 'anyone' | undefined>(ALLOWED, targets);
    if (!role || !isSameOrigin(headers)) throw new ForbiddenException('This request is not allowed.');
    if (role === 'anyone') return true;
    const found = await this.credentials.find(role, this.credentials.tokenIn(headers));
    if (found?.session && !this.credentials.limits.allows(found.session))
      throw new HttpException(TOO_FAST, HttpStatus.TOO_MANY_REQUESTS);
    if (found) return true;
    throw new UnauthorizedException(
      role === 'experimenter' ? 'Sign in first.' : `This needs a ${role}'s token.`,
    );
  }
}
