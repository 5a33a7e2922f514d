import 'reflect-metadata';
import { ALLOWED } from '../../apps/server/access/roles.js';
import { AppModule } from '../../apps/server/app.module.js';

/** Every route of the server, as `{ method, path, role }`. */
export function routes() {
  return Reflect.getMetadata('controllers', AppModule).flatMap((controller) =>
    Object.getOwnPropertyNames(controller.prototype)
      .map((name) => controller.prototype[name])
      .filter((handler) => handler !== controller && Reflect.hasMetadata('path', handler))
      .map((handler) => ({
        method: ['GET', 'POST', 'PUT', 'DELETE', 'PATCH'][Reflect.getMetadata('method', handler)],
        path: `/${[controller, handler]
          .flatMap((each) => Reflect.getMetadata('path', each).split('/'))
          .filter(Boolean)
          .join('/')}`,
        role: Reflect.getMetadata(ALLOWED, handler) ?? Reflect.getMetadata(ALLOWED, controller),
      })),
  );
}
