package io.vppmaglev.agent.health;

import static io.vppmaglev.core.health.BackendState.DISABLED;
import static io.vppmaglev.core.health.BackendState.DOWN;
import static io.vppmaglev.core.health.BackendState.PAUSED;
import static io.vppmaglev.core.health.BackendState.REMOVED;
import static io.vppmaglev.core.health.BackendState.UNKNOWN;
import static io.vppmaglev.core.health.BackendState.UP;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multiset;
import io.vppmaglev.agent.probe.ProbeProgress;
import io.vppmaglev.agent.probe.ProbeResult;
import io.vppmaglev.agent.probe.ProbeTally;
import io.vppmaglev.agent.probe.ProbeTarget;
import io.vppmaglev.agent.probe.Prober;
import io.vppmaglev.core.config.AdminState;
import io.vppmaglev.core.config.Backend;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.failover.BackendHealth.Contact;
import io.vppmaglev.core.failover.Outage;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.text.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The state machine of one backend, which lives for as long as its name is in the config. */
final class TrackedBackend {
  /** Starts the probes of a backend; their results come back under the given run. */
  interface Launcher {
    Prober.Probing launch(String backend, ProbeTarget target, ProbeTally tally, Run run);
  }

  /** One stretch of probing. Results of an earlier one are stale. */
  static final class Run {
    private Prober.Probing probing = () -> {};
  }

  private final String name;
  private final Journal journal;
  private final Deque<Transition> history = new ArrayDeque<>();
  private final Multiset<Transition.Edge> transitions = HashMultiset.create();
  private final Map<BackendState, FlushCause> flushes = new EnumMap<>(BackendState.class);
  private Backend backend;
  private Optional<ProbeTarget> target = Optional.empty();
  private AdminOverride override = AdminOverride.NONE;
  private ProbeTally tally = new ProbeTally();
  private Run run = new Run();
  private BackendState state = UNKNOWN;
  private BackendState verdict = UNKNOWN;
  private boolean judgedBefore;
  private int historyLimit;
  private int counter;
  private long probedSince;
  private long verdictSince;
  private Optional<ProbeProgress> progress = Optional.empty();
  private Optional<Outage> outage = Optional.empty();
  private boolean answers;

  TrackedBackend(String name, Backend backend, Journal journal) {
    this.name = name;
    this.backend = backend;
    this.journal = journal;
  }

  /** Takes on this backend's part of a config. Probes that it does not change run on. */
  void configure(Config config, Launcher launcher) {
    Backend next = config.backend(name);
    Optional<ProbeTarget> nextTarget =
        config
            .checkOf(next)
            .map(check -> new ProbeTarget(next.address(), check, config.checker().netns()));
    boolean moved = !next.address().equals(backend.address());
    boolean changed =
        history.isEmpty()
            || moved
            || !nextTarget.equals(target)
            || override.over(next.state()) != adminState();
    if (moved) {
      verdict = UNKNOWN;
      judgedBefore = false;
      answers = false;
      outage = Optional.empty();
      flushes.clear();
    }
    if (!typeOf(nextTarget).equals(typeOf(target))) {
      tally = new ProbeTally();
    }
    backend = next;
    target = nextTarget;
    historyLimit = config.checker().transitionHistory();
    if (changed) {
      restart("start", launcher);
    }
  }

  void apply(BackendAction action, Launcher launcher) {
    AdminState before = adminState();
    if (before == AdminState.DISABLED
        && (action == BackendAction.PAUSE || action == BackendAction.RESUME)) {
      throw new RequestException(
          RequestException.Kind.REFUSED,
          "backend " + Text.quote(name) + " is disabled: enable it first");
    }
    override = override.after(action, backend.state());
    if (adminState() != before) {
      restart("", launcher);
    }
  }

  void observe(Run from, ProbeProgress next) {
    if (!from.equals(run)) {
      return;
    }
    progress = Optional.of(next);
    if (next.notSent().isEmpty()) {
      ProbeResult result = next.result().orElseThrow();
      counter = next.health().counter();
      answers = next.presence().state() == UP;
      if (result.code().passed() && next.health().state() == UP) {
        outage = Optional.empty();
      } else if (verdict == UP && outage.isEmpty()) {
        outage = Optional.of(new Outage(tally.lastPassOr(probedSince), journal.now()));
      }
      enter(next.health().state(), result.code().name(), result.detail());
    }
  }

  void remove() {
    run.probing.stop();
    note(REMOVED, "removed", "");
  }

  BackendStatus status() {
    while (history.size() > historyLimit) {
      history.removeFirst();
    }
    return new BackendStatus(
        name,
        backend,
        state,
        verdict,
        counter,
        probedSince,
        verdictSince,
        progress,
        outage,
        contact(),
        !override.equals(AdminOverride.NONE),
        Map.copyOf(flushes),
        List.copyOf(history),
        ImmutableMultiset.copyOf(transitions),
        tally);
  }

  private Contact contact() {
    if (verdict == UNKNOWN && progress.flatMap(ProbeProgress::notSent).isPresent()) {
      return Contact.NOT_SENT;
    }
    return answers ? Contact.ANSWERS : Contact.SILENT;
  }

  private AdminState adminState() {
    return override.over(backend.state());
  }

  private void restart(String code, Launcher launcher) {
    run.probing.stop();
    run = new Run();
    progress = Optional.empty();
    if (adminState() != AdminState.ENABLED) {
      enter(adminState() == AdminState.PAUSED ? PAUSED : DISABLED, "", "");
      return;
    }
    note(UNKNOWN, code, "");
    if (target.isEmpty()) {
      counter = 1;
      outage = Optional.empty();
      enter(UP, "static", "");
      return;
    }
    if (verdict != UP && verdict != DOWN) {
      verdict = UNKNOWN;
    }
    progress = Optional.of(ProbeProgress.start(target.get().check().thresholds()));
    counter = progress.get().health().counter();
    probedSince = journal.now();
    run.probing = launcher.launch(name, target.get(), tally, run);
  }

  private void enter(BackendState next, String code, String detail) {
    if (next == UP) {
      // Flushing is for the dead. An operator's disable, on the other hand, is owed its flush.
      flushes.remove(DOWN);
    } else if (next != verdict && next != PAUSED) {
      flushes.put(next, journal.newCause(!judgedBefore));
    }
    if (next != verdict) {
      verdictSince = journal.now();
    }
    verdict = next;
    judgedBefore = true;
    if (next != state) {
      note(next, code, detail);
    }
  }

  private void note(BackendState next, String code, String detail) {
    history.add(journal.record(name, state, next, code, detail));
    if (next != state) {
      transitions.add(new Transition.Edge(state, next));
    }
    state = next;
  }

  private static Optional<String> typeOf(Optional<ProbeTarget> target) {
    return target.map(probed -> probed.check().probe().type());
  }
}
