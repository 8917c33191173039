import type { BackendState, Health } from "../data/types";

export type Condition = Health | BackendState | "stale";

const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 1 0 0-12.5";
const CHECK = `${RING}M5.3 8.2l1.9 1.9l3.5-3.9`;

/** Each condition has a word and a shape of its own, so that none rests on its colour. */
export const CONDITIONS: Record<Condition, { label: string; tone: string; shape: string }> = {
  ok: { label: "Healthy", tone: "good", shape: CHECK },
  up: { label: "Up", tone: "good", shape: CHECK },
  degraded: { label: "Degraded", tone: "warn", shape: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1" },
  fallback: {
    label: "On fallback",
    tone: "alert",
    shape: "M3 2.5v4a3 3 0 0 0 3 3h7.5M10 6l3.5 3.5L10 13",
  },
  failing_open: {
    label: "Failing open",
    tone: "alert",
    shape: "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 4.9-.7",
  },
  mismatch: { label: "Out of sync", tone: "odd", shape: "M2.5 6h11M2.5 10h11M11 2.5l-6 11" },
  down: {
    label: "Down",
    tone: "bad",
    shape:
      "M5.4 1.75h5.2l3.65 3.65v5.2l-3.65 3.65H5.4l-3.65-3.65V5.4zM5.8 5.8l4.4 4.4M10.2 5.8l-4.4 4.4",
  },
  unknown: {
    label: "Unknown",
    tone: "mute",
    shape: `${RING}M6.2 6.4a1.8 1.8 0 1 1 1.8 1.9v.6M8 11.2v.1`,
  },
  paused: { label: "Paused", tone: "info", shape: `${RING}M6.5 5.8v4.4M9.5 5.8v4.4` },
  disabled: { label: "Disabled", tone: "mute", shape: `${RING}M3.7 12.3l8.6-8.6` },
  stale: { label: "Stale", tone: "mute", shape: `${RING}M8 4.8V8l2.2 1.4` },
};

export const WORST_FIRST = [
  "down",
  "mismatch",
  "failing_open",
  "fallback",
  "degraded",
  "unknown",
  "stale",
  "ok",
] as const;
