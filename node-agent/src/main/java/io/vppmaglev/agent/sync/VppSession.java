package io.vppmaglev.agent.sync;

import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.LbListing;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the agent knows of VPP that holds for one connection only, since the next may be to a new
 * VPP.
 */
final class VppSession {
  static final VppWarning TOO_LARGE =
      new VppWarning(
          VppWarning.Kind.TOO_LARGE_TO_LIST,
          "VPP holds more servers than it can list without aborting: raise api-size and global-size"
              + " in the api-segment section of its startup.conf");
  private static final VppWarning MEMORY_UNKNOWN =
      new VppWarning(
          VppWarning.Kind.MEMORY_UNKNOWN,
          "VPP does not tell how much of its heap is free, so a large config could abort it");

  final Mirror mirror;
  final MemoryBudget budget;
  final FlowTableSizing flowTables;
  final BackendRoutes routes;
  final VipAddresses vipAddresses;
  final RoutePins pins = new RoutePins();
  private boolean tooLarge;

  VppSession(SyncContext context, Mirror mirror) {
    this.mirror = mirror;
    mirror.forget();
    budget = new MemoryBudget(context.memory());
    flowTables = new FlowTableSizing(budget);
    routes = new BackendRoutes(context.clock(), mirror);
    vipAddresses = new VipAddresses(mirror);
  }

  /** Reads VPP into the mirror. Empty if VPP holds too much for that; the mirror then stays. */
  Optional<LbListing> list(Dataplane vpp) throws IOException {
    Optional<LbListing> listing = vpp.listing();
    tooLarge = listing.isEmpty();
    listing.ifPresent(mirror::replace);
    listing.ifPresent(budget::listed);
    return listing;
  }

  /** Whether the last listing failed for its size. */
  boolean isTooLarge() {
    return tooLarge;
  }

  List<VppWarning> warnings() {
    return Stream.of(
            Optional.of(TOO_LARGE).filter(_ -> tooLarge),
            Optional.of(MEMORY_UNKNOWN).filter(_ -> budget.isUnmeasurable()),
            flowTables.warning(),
            pins.warning(mirror.census()))
        .flatMap(Optional::stream)
        .toList();
  }
}
