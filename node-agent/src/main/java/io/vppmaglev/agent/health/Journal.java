package io.vppmaglev.agent.health;

import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.log.Log;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** What the tracked backends share: the clocks, the numbering of causes, and recent transitions. */
final class Journal {
  private static final Log LOG = Log.of(Journal.class);

  /** A transition, and whose it is. */
  record Entry(String backend, Transition transition) {}

  private final LongSupplier clock;
  private final InstantSource wallClock;
  private List<Entry> entries = new ArrayList<>();
  private long causes;

  Journal(LongSupplier clock, InstantSource wallClock) {
    this.clock = clock;
    this.wallClock = wallClock;
  }

  long now() {
    return clock.getAsLong();
  }

  FlushCause newCause(boolean inherited) {
    return new FlushCause(++causes, inherited);
  }

  Transition record(
      String backend, BackendState from, BackendState to, String code, String detail) {
    var transition = new Transition(from, to, wallClock.instant(), code, detail);
    entries.add(new Entry(backend, transition));
    LOG.info(
        "backend-transition",
        "backend",
        backend,
        "from",
        from,
        "to",
        to,
        "code",
        code,
        "detail",
        detail);
    return transition;
  }

  List<Entry> drain() {
    List<Entry> drained = entries;
    entries = new ArrayList<>();
    return drained;
  }
}
