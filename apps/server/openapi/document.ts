import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import type { RouteNote } from './notes.js';
import type { Route } from './routes.js';

const failureSchema = z.object({
  message: z.string().describe('The cause and, where there is one, the remedy'),
});

function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output'): object {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io,
    unrepresentable: 'any',
    // Answers gain keys in later versions, and a client made from this one must let them pass.
    override: ({ jsonSchema }) => {
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
    },
  });
  return rest;
}

function contentOf(what: RouteNote['answer'] = [], io: 'input' | 'output'): object {
  if (what instanceof z.ZodType) return { 'application/json': { schema: jsonSchemaOf(what, io) } };
  return Object.fromEntries([what].flat().map((mediaType) => [mediaType, {}]));
}

const isRequired = (schema: z.ZodType): boolean => !schema.safeParse(undefined).success;

const parametersOf = (shape: Record<string, z.ZodType>, place: 'path' | 'query') =>
  Object.entries(shape).map(([name, schema]) => {
    return {
      name,
      in: place,
      required: place === 'path' || isRequired(schema),
      schema: jsonSchemaOf(schema, 'input'),
    };
  });

function operationOf({ id, tag, role, status, body, parameters, query }: Route, note?: RouteNote): object {
  const sent = body ?? note?.takes;
  return {
    operationId: id,
    tags: [tag],
    summary: note?.summary,
    security: role === 'anyone' ? [] : [{ [role]: [] }],
    parameters: [...parametersOf(parameters, 'path'), ...parametersOf(query, 'query')],
    requestBody: sent && { required: !body || isRequired(body), content: contentOf(sent, 'input') },
    responses: {
      [status]: {
        description: STATUS_CODES[status],
        content: note?.answer && contentOf(note.answer, 'output'),
      },
      '4XX': { $ref: '#/components/responses/Failure' },
    },
  };
}

/** OpenAPI 3.1, whose schemas are the JSON Schema that zod writes. */
export function openApiDocument(
  routes: Route[],
  notes: Record<string, RouteNote | undefined>,
  { version, cookieName }: { version: string; cookieName: string },
): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, '{$1}');
    const operation = operationOf(route, notes[`${route.method} ${route.path}`]);
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Auralab', version },
    paths,
    components: {
      responses: {
        Failure: {
          description: 'Refused. 401 asks for a credential.',
          content: contentOf(failureSchema, 'output'),
        },
      },
      securitySchemes: {
        experimenter: { type: 'apiKey', in: 'cookie', name: cookieName, description: 'Set by signing in.' },
        station: { type: 'http', scheme: 'bearer', description: 'Shown once, when the station is added.' },
        tablet: { type: 'http', scheme: 'bearer', description: 'Traded for a pairing code.' },
      },
    },
  };
}
