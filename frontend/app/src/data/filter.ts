import { createEffect, createSignal, onCleanup } from "solid-js";
import { endpoint } from "../ui/format";
import { get, path } from "./http";
import type { Summary } from "./types";

export const [query, setQuery] = createSignal("");
export const [onlyProblems, setOnlyProblems] = createSignal(false);

const needle = () => query().trim().toLowerCase();
export const mentions = (...texts: string[]) =>
  texts.some((text) => text.toLowerCase().includes(needle()));

/** Tests frontends against the query. The server, which knows their backends, searches those. */
export function createMatcher(maglevd?: string) {
  const [byBackend, setByBackend] = createSignal(new Set<string>());
  createEffect(() => {
    const text = needle();
    if (text === "") return setByBackend(new Set<string>());
    let wanted = true;
    const timer = setTimeout(() => {
      void get<string[]>(path`search?maglevd=${maglevd ?? ""}&backend=${text}`)
        .catch(() => [])
        .then((names) => wanted && setByBackend(new Set(names)));
    }, 120);
    return onCleanup(() => {
      wanted = false;
      clearTimeout(timer);
    });
  });
  return {
    matches(frontend: Summary) {
      return (
        needle() === "" ||
        mentions(frontend.name, endpoint(frontend), frontend.description) ||
        byBackend().has(frontend.name)
      );
    },
  };
}
