/** What every request of one call is answered with. */
export interface Answer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string | Uint8Array | undefined;
}

/** In place of a status: the request fails, as when the network is down. */
export const NO_ANSWER = 0;

const WITHOUT_BODY = new Set([204, 205, 304]);

export function answerWith(status: number, body: Answer['body'] = '{"a":"b"}', type = 'application/json'): Answer {
  return { status, headers: type ? { 'content-type': type } : {}, body };
}

export function bodyOf({ status, body }: Answer): Answer['body'] {
  return WITHOUT_BODY.has(status) ? undefined : body;
}
