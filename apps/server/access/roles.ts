import { SetMetadata } from '@nestjs/common';

export type Role = 'experimenter' | 'station' | 'tablet';

export const ALLOWED = 'auralab:allowed';

/** Names who may use a controller or a route. One that names nobody is closed. */
export const Allow = (role: Role | 'anyone'): ClassDecorator & MethodDecorator => SetMetadata(ALLOWED, role);
