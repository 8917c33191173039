import { get, path } from "./http";
import type { EventType, FleetEvent, Overview } from "./types";

/** The server sends something every 5 s. */
const SILENCE_MS = 12_000;

interface Reader {
  overview(overview: Overview): void;
  event(event: FleetEvent): void;
  /** Called with true whenever the data is known to be current, and with false when it is not. */
  current(current: boolean): void;
}

/**
 * Follows the event stream, and returns what stops that. A connection that died while the
 * machine slept reports no error, so silence by the wall clock counts as one.
 */
export function follow(types: EventType[], reader: Reader): () => void {
  let source: EventSource | undefined;
  let lastId = "";
  let heard = 0;
  /** While an overview is on its way: the events to apply on top of it. */
  let held: FleetEvent[] | undefined;

  function drop() {
    source?.close();
    source = undefined;
    if (held) lastId = "";
    held = undefined;
    reader.current(false);
  }

  async function resync() {
    const mine: FleetEvent[] = (held = []);
    const overview = await get<Overview>("overview").catch(() => undefined);
    if (held !== mine) return;
    if (!overview) return drop();
    held = undefined;
    reader.overview(overview);
    for (const event of mine) reader.event(event);
    reader.current(true);
  }

  function open() {
    heard = Date.now();
    const query = path`types=${types.join()}&last-event-id=${lastId}`;
    const opened = (source = new EventSource(`${location.origin}/view/api/events?${query}`));
    const on = (type: string, handle: (data: string) => void) =>
      opened.addEventListener(type, (message: MessageEvent<string>) => {
        heard = Date.now();
        lastId = message.lastEventId;
        handle(message.data);
      });
    opened.onerror = drop;
    on("resync", () => void resync());
    on("ping", () => {
      if (!held) reader.current(true);
    });
    for (const type of types) {
      on(type, (data) => {
        const event = JSON.parse(data) as FleetEvent;
        if (held) held.push(event);
        else reader.event(event);
      });
    }
  }

  function watch() {
    if (source && Date.now() - heard > SILENCE_MS) drop();
    if (!source) open();
  }

  open();
  const timer = setInterval(watch, 1000);
  document.addEventListener("visibilitychange", watch);
  return () => {
    clearInterval(timer);
    document.removeEventListener("visibilitychange", watch);
    source?.close();
  };
}
