/** The server answered, and said no. Any other error of a request means that it was not reached. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init);
  if (response.ok) return response;
  throw await refusalOf(response);
}

export async function refusalOf(response: Response): Promise<HttpError> {
  const body: { message?: unknown } | null = await response.json().catch(() => null);
  const message = body?.message
    ? String(body.message)
    : `The server answered with status ${response.status}.`;
  return new HttpError(response.status, message);
}

export function post(path: string, body: object = {}, init?: RequestInit): Promise<Response> {
  return request(path, {
    method: 'POST',
    ...init,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
}

export const getJson = async <T>(path: string): Promise<T> => (await request(path)).json();
export const postJson = async <T>(path: string, body: object): Promise<T> => (await post(path, body)).json();
