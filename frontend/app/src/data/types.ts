// What the server sends. docs/reference/dashboard.md describes the routes.

export type Health =
  "down" | "mismatch" | "failing_open" | "fallback" | "degraded" | "unknown" | "ok";
export type BackendState = "unknown" | "up" | "down" | "paused" | "disabled";

export interface Maglevd {
  name: string;
  address: string;
  discovered: boolean;
  connected: boolean;
  error: string;
  /** When it last answered, while it does not; otherwise, or if it never did, 0. */
  last_seen_unix_ms: number;
  version: string;
  config_source: string;
  config_loaded: boolean;
  config_error: string;
  warmup_phase: string;
  vpp: {
    state: "connected" | "disconnected" | "none";
    version: string;
    error: string;
    notice: string;
    warnings: string[];
  };
  backends: number;
  backends_up: number;
  routes: { drained: boolean; error: string };
}

export interface Summary {
  name: string;
  address: string;
  protocol: string;
  port: number;
  description: string;
  state: "unknown" | "up" | "down";
  health: Health;
  active_pool: string;
  backends: number;
  backends_up: number;
}

export interface Member {
  name: string;
  address: string;
  state: BackendState;
  weight: number;
  configured_weight: number;
  effective_weight: number;
  buckets: number | null;
  /** Why VPP cannot send to it, or it cannot be probed. */
  problem: string;
}

export interface Frontend {
  name: string;
  active_pool: string;
  buckets: number;
  src_ip_sticky: boolean;
  flush_on_down: boolean;
  failing_open: boolean;
  drain_timeout_ms: number | null;
  sync_problem: string;
  weight_warning: string;
  pools: { name: string; backends: Member[] }[];
}

export interface Backend {
  name: string;
  state: BackendState;
  healthcheck: string;
  overridden: boolean;
  code: string;
  detail: string;
  last_transition: { from: string; to: string; at_unix_ms: number } | null;
}

export interface Detail {
  frontend: Frontend;
  backends: Backend[];
}

export interface Disagreements {
  total: number;
  backends: {
    name: string;
    address: string;
    opinions: { state: BackendState; maglevds: string[]; detail: string }[];
  }[];
}

export interface Overview {
  maglevds: { maglevd: Maglevd; frontends: Summary[] }[];
  disagreements: Disagreements;
}

/** Packets a second, oldest first and a second apart; null where there was no reading. */
export type Rates = (number | null)[];

export interface Version {
  version: string;
  commit: string;
  admin_enabled: boolean;
}

interface Transition {
  frontend: string;
  from: string;
  to: string;
}

interface Payloads {
  "maglevd-status": Maglevd;
  "maglevd-removed": object;
  "vpp-status": Maglevd["vpp"];
  frontends: { changed: Summary[]; removed: string[] };
  disagreements: Disagreements;
  backend: Transition & { backend: string; code: string; detail: string };
  frontend: Transition;
  log: { level: string; msg: string; attrs: Record<string, string> };
}

export type EventType = keyof Payloads;
export type FleetEvent = {
  [T in EventType]: { type: T; maglevd: string; at_unix_ms: number; payload: Payloads[T] };
}[EventType];
