package io.vppmaglev.agent.sync;

/** What set a sync off. */
enum Scope {
  /** A timer, a reconnect, a new config or a request for everything. */
  ALL,
  /** A change that concerns single VIPs. */
  VIP
}
