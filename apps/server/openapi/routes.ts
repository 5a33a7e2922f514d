import { RequestMethod, type Type } from '@nestjs/common';
import {
  HTTP_CODE_METADATA,
  METHOD_METADATA,
  PATH_METADATA,
  ROUTE_ARGS_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { z } from 'zod';
import { ALLOWED, type Role } from '../access/roles.js';

/** What a controller's decorators say of one route. */
export interface Route {
  id: string;
  tag: string;
  method: string;
  /** With parameters as Express writes them: `/api/studies/:id`. */
  path: string;
  role: Role | 'anyone';
  status: number;
  body?: z.ZodType;
  parameters: Record<string, z.ZodType>;
  query: Record<string, z.ZodType>;
}

interface Argument {
  data?: string;
  schema?: z.ZodType;
}

export function routesOf(controller: Type): Route[] {
  const tag = controller.name.replace(/Controller$/, '');
  return Object.getOwnPropertyNames(controller.prototype).flatMap((name) => {
    const handler: unknown = Object.getOwnPropertyDescriptor(controller.prototype, name)?.value;
    if (typeof handler !== 'function' || !Reflect.hasMetadata(METHOD_METADATA, handler)) return [];
    const method = RequestMethod[Reflect.getMetadata(METHOD_METADATA, handler)];
    const parts = [controller, handler].flatMap((each): string[] =>
      Reflect.getMetadata(PATH_METADATA, each).split('/'),
    );
    const all: Record<string, Argument> = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) ?? {};
    const from = (type: RouteParamtypes) =>
      Object.entries(all).flatMap(([key, each]) => (key.startsWith(`${type}:`) ? each : []));
    const inPath = parts.filter((part) => part.startsWith(':')).map((part) => ({ data: part.slice(1) }));
    return {
      id: `${tag}.${name}`,
      tag,
      method,
      path: `/${parts.filter(Boolean).join('/')}`,
      role: Reflect.getMetadata(ALLOWED, handler) ?? Reflect.getMetadata(ALLOWED, controller),
      status: Reflect.getMetadata(HTTP_CODE_METADATA, handler) ?? (method === 'POST' ? 201 : 200),
      body: from(RouteParamtypes.BODY)[0]?.schema,
      parameters: shapeOf([...inPath, ...from(RouteParamtypes.PARAM)], z.string()),
      query: shapeOf(from(RouteParamtypes.QUERY), z.string().optional()),
    };
  });
}

/** An argument is one named value, or an object of them. */
function shapeOf(found: Argument[], unchecked: z.ZodType): Record<string, z.ZodType> {
  const shapes = found.map(({ data, schema }) =>
    data ? { [data]: schema ?? unchecked } : schema instanceof z.ZodObject ? schema.shape : {},
  );
  return Object.assign({}, ...shapes);
}
