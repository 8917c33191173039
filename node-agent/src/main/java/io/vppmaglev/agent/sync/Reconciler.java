package io.vppmaglev.agent.sync;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.health.Snapshot;
import io.vppmaglev.agent.health.Update;
import io.vppmaglev.agent.route.Forwarding;
import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.agent.source.SyncReport.Outcome;
import io.vppmaglev.agent.warmup.Phase;
import io.vppmaglev.agent.warmup.Warmup;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.Dataplane;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/** Decides when VPP is read, and when each address is synced. For one thread only. */
final class Reconciler {
  /**
   * So many frontends that a new config changes go ahead of its sweep. More would hold up
   * failovers.
   */
  private static final int MOST_AHEAD = 64;

  private final LongSupplier clock;
  private final Predicate<Config> provisional;
  private final Warmup warmup;
  private final Mirror mirror;
  private final Forwarding forwarding;

  private final ConfSync conf;
  private final Agenda agenda = new Agenda();
  private final Refusals refusals;
  private final AddressSync addresses;
  private Snapshot snapshot;
  private Phase sweptIn = Phase.HANDS_OFF;
  private boolean sweepWanted = true;
  private boolean wasProvisional;
  private long sweptAt;

  /** The last report, by its reason for what is pending, until anything happens. */
  private final Map<Outcome, SyncReport> standing = new HashMap<>();

  Reconciler(
      Snapshot first,
      LongSupplier clock,
      Warmup warmup,
      Mirror mirror,
      Forwarding forwarding,
      ConfSync conf,
      MeterRegistry registry,
      Predicate<Config> provisional) {
    this.provisional = provisional;
    this.conf = conf;
    this.snapshot = first;
    this.clock = clock;
    this.warmup = warmup;
    this.mirror = mirror;
    this.forwarding = forwarding;
    refusals = new Refusals(clock);
    addresses =
        new AddressSync(clock, warmup, mirror, forwarding, refusals, new ChangeLog(registry));
    warmup.configure(first.config().lb());
  }

  void accept(Update update) {
    standing.clear();
    Snapshot earlier = snapshot;
    snapshot = update.snapshot();
    boolean isProvisional = provisional.test(snapshot.config());
    // What was held back is due on every address, however little the confirmed config differs.
    boolean confirmed = wasProvisional && !isProvisional;
    wasProvisional = isProvisional;
    if (update.reconfigured() || confirmed) {
      addresses.configure(snapshot.config().frontends());
      sweepWanted = true;
      agenda.prefer(
          snapshot.frontendsChangedSince(earlier).limit(MOST_AHEAD).map(this::addressOf).toList());
    } else {
      update.frontends().forEach(name -> agenda.hurry(Set.of(addressOf(name))));
    }
  }

  /** Asks for a full sync, starting with the next step. */
  void sweep() {
    sweepWanted = true;
  }

  void disconnected() {
    mirror.forget();
    conf.forget();
    addresses.forgetOutcomes();
    standing.clear();
    sweepWanted = true;
  }

  /** Does some of the work that is due. Returns whether it has caught up. */
  boolean step(Dataplane vpp) throws IOException {
    if (warmup.advance() == Phase.HANDS_OFF) {
      return true;
    }
    boolean timerDue =
        clock.getAsLong() - sweptAt >= snapshot.config().lb().syncInterval().toNanos();
    boolean sweepBegun =
        sweepWanted || sweptIn != warmup.phase() || (timerDue && !agenda.isSweeping());
    if (sweepBegun) {
      read(vpp);
      if (sweptIn == Phase.HANDS_OFF) {
        // Every backend's first result has made its addresses urgent, and so none is.
        agenda.calm();
      }
      agenda.beginSweep(addresses.wanted(), Sets.union(mirror.addresses(), refusals.addresses()));
      sweepWanted = false;
      sweptIn = warmup.phase();
      sweptAt = clock.getAsLong();
    } else if (!agenda.isSweeping()) {
      agenda.hurry(addresses.waiting());
      if (refusals.takeRetry()) {
        read(vpp);
        agenda.hurry(refusals.addresses());
      }
    }
    boolean sweeping = agenda.isSweeping();
    for (Agenda.Turn turn : agenda.next()) {
      sync(vpp, turn, Optional.empty());
    }
    if ((sweeping || sweepBegun) && !agenda.isSweeping() && sweptIn == Phase.DONE) {
      forwarding.nothingBut(mirror.addresses());
    }
    warmup.finishIfReleased(snapshot.config().frontends().keySet());
    return !agenda.isSweeping() && sweptIn == warmup.phase();
  }

  /** Reads VPP and syncs one frontend, leaving all other VIPs alone. */
  Outcome syncOnly(Dataplane vpp, String frontend) throws IOException {
    IpAddress address = addressOf(frontend);
    read(vpp);
    sync(vpp, new Agenda.Turn(List.of(address), Scope.VIP), Optional.of(frontend));
    return addresses.outcomeOf(frontend).orElseThrow();
  }

  /** Where each frontend stands; those without an outcome are pending for the given reason. */
  SyncReport report(Outcome pending) {
    Optional<Outcome> refused = refusals.conf().map(SyncReport.Refused::new);
    standing.keySet().retainAll(Set.of(pending));
    return standing.computeIfAbsent(
        pending,
        _ ->
            new SyncReport(
                snapshot.config(),
                Maps.toMap(
                    snapshot.config().frontends().keySet(),
                    name -> addresses.outcomeOf(name).map(refused::orElse).orElse(pending))));
  }

  Optional<String> anyRefusal() {
    return refusals.any();
  }

  private void read(Dataplane vpp) throws IOException {
    standing.clear();
    // The settings that VPP forwards with may be newer than a provisional config's.
    if (!provisional.test(snapshot.config())
        || refusals.conf().isPresent()
        || vpp.vips().isEmpty()) {
      Optional<String> refusal = conf.sync(vpp, snapshot.config().lb());
      // No route is added while the settings are refused, so every address needs another look.
      sweepWanted |= refusal.isEmpty() && refusals.conf().isPresent();
      refusals.noteConf(refusal);
    }
    mirror.replace(vpp.vips());
  }

  private void sync(Dataplane vpp, Agenda.Turn turn, Optional<String> only) throws IOException {
    standing.clear();
    addresses.sync(
        vpp, turn, new AddressSync.Basis(snapshot, provisional.test(snapshot.config()), only));
  }

  private IpAddress addressOf(String frontend) {
    return RequestException.find("frontend", frontend, snapshot.config().frontends())
        .listener()
        .address();
  }
}
