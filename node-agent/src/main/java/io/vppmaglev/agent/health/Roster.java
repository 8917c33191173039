package io.vppmaglev.agent.health;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Sets;
import io.vppmaglev.agent.probe.ProbeProgress;
import io.vppmaglev.agent.probe.Prober;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Timing;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.FrontendState;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.IpAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The backends of the running config, with their health and overrides. For one thread only. */
final class Roster {
  private static final Log LOG = Log.of(Roster.class);

  /** News from a probe, on its way from an event loop to the roster's thread. */
  record Probed(String backend, TrackedBackend.Run run, ProbeProgress progress) {}

  private final Prober prober;
  private final Consumer<Probed> mail;
  private final InstantSource wallClock;
  private final Journal journal;
  private final Map<String, TrackedBackend> backends = new TreeMap<>();
  private final Map<String, FrontendState> frontendStates = new HashMap<>();
  private final Set<String> failingOpen = new HashSet<>();
  private final Set<String> touched = new TreeSet<>();
  private final List<HealthEvent> events = new ArrayList<>();
  private List<BackendStatus> statuses = new ArrayList<>();
  private WeightOverrides overrides = WeightOverrides.NONE;
  private VppFacts facts = VppFacts.NONE;
  private @Nullable Layout layout;
  private boolean reconfigured;

  Roster(Prober prober, Consumer<Probed> mail, LongSupplier clock, InstantSource wallClock) {
    this.prober = prober;
    this.mail = mail;
    this.wallClock = wallClock;
    journal = new Journal(clock, wallClock);
  }

  void adopt(Config config) {
    List<String> edited =
        layout == null ? List.of() : config.backendsEditedSince(layout.config()).orElse(List.of());
    if (edited.isEmpty()) {
      adoptWhole(config);
    } else {
      adoptEdits(config, edited);
    }
  }

  /**
   * To the listener this is like a change of health: it concerns only these backends' frontends.
   */
  private void adoptEdits(Config config, List<String> edited) {
    var firstProbes = new FirstProbes(config, false);
    layout = new Layout(config, wallClock.instant(), layout());
    for (String name : edited) {
      TrackedBackend tracked = requireNonNull(backends.get(name));
      tracked.configure(config, launcher(firstProbes::next));
      refresh(name, tracked);
      touched.addAll(layout().frontendsOf(name));
    }
  }

  private void adoptWhole(Config config) {
    var firstProbes = new FirstProbes(config, layout == null);
    for (String gone :
        List.copyOf(Sets.difference(backends.keySet(), config.backends().keySet()))) {
      requireNonNull(backends.remove(gone)).remove();
      // Announced under the old layout, which still knows the backend's frontends.
      collectTransitions();
    }
    layout = new Layout(config, wallClock.instant());
    overrides = overrides.within(config);
    statuses = new ArrayList<>();
    config
        .backends()
        .forEach(
            (name, backend) -> {
              TrackedBackend tracked =
                  backends.computeIfAbsent(name, _ -> new TrackedBackend(name, backend, journal));
              tracked.configure(config, launcher(firstProbes::next));
              statuses.add(tracked.status());
            });
    collectTransitions();
    touched.clear();
    touched.addAll(config.frontends().keySet());
    frontendStates.keySet().retainAll(touched);
    failingOpen.retainAll(touched);
    reconfigured = true;
  }

  void observe(Probed probed) {
    TrackedBackend backend = backends.get(probed.backend);
    if (backend != null) {
      BackendStatus before = statuses.get(layout().position(probed.backend));
      backend.observe(probed.run, probed.progress);
      refresh(probed.backend, backend);
      if (before.contact() != statuses.get(layout().position(probed.backend)).contact()) {
        touched.addAll(layout().frontendsOf(probed.backend));
      }
    }
  }

  void observe(VppFacts next) {
    logRoutes(next);
    touched.addAll(new Snapshot(layout(), statuses, overrides, facts).frontendsAffectedBy(next));
    facts = next;
  }

  void apply(String name, BackendAction action) {
    var _ = layout();
    TrackedBackend backend = RequestException.find("backend", name, backends);
    backend.apply(action, launcher(_ -> Duration.ZERO));
    refresh(name, backend);
  }

  void setWeight(Member member, Weight weight, boolean flush) {
    overrides =
        overrides.with(
            layout().config(),
            member,
            weight,
            flush ? Optional.of(journal.newCause(false)) : Optional.empty());
    touched.add(member.frontend());
    LOG.info(
        "backend-weight-set",
        "frontend",
        member.frontend(),
        "pool",
        member.pool(),
        "backend",
        member.backend(),
        "weight",
        weight.value(),
        "flush",
        flush);
  }

  /** All that has happened since the last call; empty before the first config. */
  Optional<Update> publish() {
    if (layout == null) {
      return Optional.empty();
    }
    var snapshot = new Snapshot(layout, statuses, overrides, facts);
    for (String frontend : touched) {
      Failover failover = snapshot.failover(frontend);
      noteMode(frontend, failover.mode() == Failover.Mode.FAILING_OPEN);
      FrontendState to = failover.state();
      FrontendState from =
          requireNonNullElse(frontendStates.put(frontend, to), FrontendState.UNKNOWN);
      if (from != to) {
        LOG.info("frontend-transition", "frontend", frontend, "from", from, "to", to);
        events.add(new HealthEvent.FrontendChanged(frontend, from, to, wallClock.instant()));
      }
    }
    var update = new Update(snapshot, reconfigured, Set.copyOf(touched), List.copyOf(events));
    reconfigured = false;
    touched.clear();
    events.clear();
    return Optional.of(update);
  }

  private void logRoutes(VppFacts next) {
    if (!next.unreachable().equals(facts.unreachable())) {
      for (BackendStatus status : statuses) {
        IpAddress address = status.backend().address();
        Reachability now = next.unreachable().getOrDefault(address, Reachability.ROUTED);
        if (now != facts.unreachable().getOrDefault(address, Reachability.ROUTED)) {
          now.problem()
              .ifPresentOrElse(
                  problem ->
                      LOG.error(
                          "backend-unreachable",
                          "backend",
                          status.name(),
                          "address",
                          address,
                          "err",
                          problem),
                  () ->
                      LOG.info("backend-reachable", "backend", status.name(), "address", address));
        }
      }
    }
  }

  private void noteMode(String frontend, boolean open) {
    if (open && failingOpen.add(frontend)) {
      LOG.warn("frontend-failing-open", "frontend", frontend);
    } else if (!open && failingOpen.remove(frontend)) {
      LOG.info("frontend-failing-open-ended", "frontend", frontend);
    }
  }

  private void refresh(String name, TrackedBackend backend) {
    statuses.set(layout().position(name), backend.status());
    collectTransitions();
  }

  private void collectTransitions() {
    for (Journal.Entry entry : journal.drain()) {
      List<String> frontends = layout().frontendsOf(entry.backend());
      touched.addAll(frontends);
      if (frontends.isEmpty()) {
        events.add(
            new HealthEvent.BackendChanged(entry.backend(), Optional.empty(), entry.transition()));
      }
      for (String frontend : frontends) {
        events.add(
            new HealthEvent.BackendChanged(
                entry.backend(), Optional.of(frontend), entry.transition()));
      }
    }
  }

  private TrackedBackend.Launcher launcher(Function<Timing, Duration> delay) {
    return (name, target, tally, run) ->
        prober.start(
            name,
            target,
            delay.apply(target.check().timing()),
            tally,
            progress -> mail.accept(new Probed(name, run, progress)));
  }

  private Layout layout() {
    if (layout == null) {
      throw RequestException.noConfig();
    }
    return layout;
  }
}
