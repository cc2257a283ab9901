// Reads server-sent events with fetch, since EventSource can send no Authorization header.
import { request } from "./api.js";

/** The server sends a heartbeat every 10 s, so after this the connection is dead. */
const SILENCE_MS = 25_000;
const RETRY_MS = 1000;

export const pause = (ms) => new Promise((resolve) => { setTimeout(resolve, ms); });

/**
 * Passes on each event of a stream, and resumes after every break.
 * Returns when it has ended or is gone, or when the signal stops it.
 */
export async function follow(path, { signal, onNotification, onConnection = () => {} }) {
  let lastId = 0;
  while (!signal.aborted) {
    const silence = new AbortController();
    let timer = setTimeout(() => silence.abort(), SILENCE_MS);
    // A stream ends with the token that opened it, so a renewed one takes over at once.
    const renewal = new AbortController();
    addEventListener("renewed", () => renewal.abort(), { signal: silence.signal });
    try {
      const response = await request("GET", `${path}/events`, { headers: { "Last-Event-ID": lastId }, signal: AbortSignal.any([signal, silence.signal, renewal.signal]) });
      if (response.status === 204) {
        return;
      }
      onConnection(true);
      for await (const line of lines(response.body)) {
        clearTimeout(timer);
        timer = setTimeout(() => silence.abort(), SILENCE_MS);
        if (line.startsWith("data:")) {
          const notification = JSON.parse(line.slice("data:".length));
          lastId = notification.sequence ?? 0;
          onNotification(notification);
          if (notification.type === "ENDED") {
            return;
          }
        }
      }
    } catch (failure) {
      if (failure.passing === false) {
        return;
      }
    } finally {
      clearTimeout(timer);
      silence.abort();
    }
    if (!signal.aborted && !renewal.signal.aborted) {
      onConnection(false);
      await pause(RETRY_MS);
    }
  }
}

async function* lines(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const parts = (rest + chunk.value).split("\n");
    rest = parts.pop();
    yield* parts;
  }
}
