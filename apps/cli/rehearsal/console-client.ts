import { z } from 'zod';
import type { sessionCreateSchema } from '#study';

/** The experimenter's part, over the same routes that the console uses. */
export class ConsoleClient {
  cookie = '';

  private constructor(private readonly serverUrl: string) {}

  static async signIn(serverUrl: string, password: string): Promise<ConsoleClient> {
    const client = new ConsoleClient(serverUrl);
    const response = await client.request('/api/auth/sign-in', { password });
    client.cookie = response.headers.getSetCookie()[0].split(';')[0];
    return client;
  }

  /** By default a GET, or with a body a POST. Any status but success is an error. */
  async request(
    path: string,
    body?: unknown,
    method = body === undefined ? 'GET' : 'POST',
  ): Promise<Response> {
    const response = await fetch(this.serverUrl + path, {
      method,
      headers: { cookie: this.cookie, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  }

  /** Resolves to the upload's id. */
  async upload(name: string, bytes: Uint8Array): Promise<string> {
    const response = await fetch(`${this.serverUrl}/api/library/uploads?name=${encodeURIComponent(name)}`, {
      method: 'POST',
      headers: { cookie: this.cookie, 'content-type': 'application/octet-stream' },
      body: new Blob([new Uint8Array(bytes)]),
    });
    return z.object({ id: z.string() }).parse(await response.json()).id;
  }

  async createSession(studyId: string, session: z.input<typeof sessionCreateSchema>): Promise<string> {
    return this.field('id', `/api/studies/${studyId}/sessions`, session);
  }

  /** Does what scanning the QR code does, and returns the tablet's token. */
  async pairTablet(sessionId: string): Promise<string> {
    const code = await this.field('code', `/api/sessions/${sessionId}/pairing`, {});
    return this.field('token', '/api/pair', { code });
  }

  private async field(name: string, path: string, body: unknown): Promise<string> {
    const answer = z.record(z.string(), z.unknown()).parse(await (await this.request(path, body)).json());
    return z.string().parse(answer[name]);
  }
}
