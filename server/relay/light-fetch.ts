import http from "node:http";
import https from "node:https";
import { MAX_ANSWER_BYTES } from "../../sw/api/connection.ts";
import { SECOND } from "../../sw/model/clock.ts";

const POOL = { keepAlive: true, timeout: 30 * SECOND };
const HTTP = { request: http.request, agent: new http.Agent(POOL) };
const HTTPS = { request: https.request, agent: new https.Agent(POOL) };

/**
 * As much of `fetch` as the relay needs. It never follows a redirect.
 *
 * Every account has a poll open at all times, and with Node's own `fetch`, 2,000 of them took the
 * process far past its budget of 300 MB.
 */
export function lightFetch(url: string, init: RequestInit): Promise<Response> {
  const { request, agent } = url.startsWith("https:") ? HTTPS : HTTP;
  const isForm = init.body instanceof URLSearchParams;
  const body = isForm ? Buffer.from((init.body as URLSearchParams).toString()) : init.body;
  const headers = {
    "user-agent": "BulbRelay",
    ...Object.fromEntries(new Headers(init.headers)),
    ...(isForm && { "content-type": "application/x-www-form-urlencoded" }),
    ...(body instanceof Uint8Array && { "content-length": body.length }),
  };

  return new Promise((resolve, reject) => {
    const options = { method: init.method, signal: init.signal ?? undefined, headers, agent };
    request(url, options, (answer) => void readResponse(answer).then(resolve, reject))
      .on("error", reject)
      .end(body);
  });
}

async function readResponse(answer: http.IncomingMessage): Promise<Response> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of answer as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_ANSWER_BYTES) throw new Error("The answer is too large.");
    chunks.push(chunk);
  }
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  return new Response(size > 0 ? Buffer.concat(chunks) : null, {
    status: answer.statusCode,
    headers,
  });
}
