package io.vppmaglev.agent.source.cluster;

/** What the caches hold for a node at one moment. */
sealed interface Lookup permits Assignment, Lookup.Changing, Lookup.Lacking {
  /** Some writes of a change have arrived, and others have not. */
  record Changing() implements Lookup {}

  /** A resource is absent or unreadable. */
  record Lacking(String what) implements Lookup {}
}
