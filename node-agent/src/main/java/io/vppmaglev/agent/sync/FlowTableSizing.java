package io.vppmaglev.agent.sync;

import io.vppmaglev.agent.source.VppWarning;
import io.vppmaglev.core.config.LbSettings;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.FlowTables;
import java.io.IOException;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Chooses the size of one VPP's flow tables. VPP accepts any size, and aborts at the next packet if
 * that does not fit. A size that is refused holds up neither the other settings nor any VIP.
 */
final class FlowTableSizing {
  private static final int USUAL = LbSettings.DEFAULT.stickyBucketsPerCore();

  /** Looking at the tables stops the workers, which is not worth it to win back less than this. */
  private static final long WORTH_A_LOOK = 8 << 20;

  private final MemoryBudget budget;
  private int chosen;
  private long unallocated;
  private Optional<VppWarning> warning = Optional.empty();

  FlowTableSizing(MemoryBudget budget) {
    this.budget = budget;
  }

  /**
   * The wanted size if it fits; else the one in use, or the default.
   *
   * @param vipBytes what the configured VIPs that VPP lacks will take. They go first, since flows
   *     that find no room in a table are still forwarded
   */
  int choose(Dataplane vpp, int wanted, LongSupplier vipBytes) throws IOException {
    if (chosen != wanted || unallocated > WORTH_A_LOOK) {
      FlowTables tables = vpp.flowTables();
      budget.spend(new MemoryCost(Math.max(0, unallocated - tables.bytesToAllocate(chosen)), 0, 0));
      if (chosen != wanted) {
        chosen =
            fits(vpp, tables, wanted, vipBytes)
                ? wanted
                : tables.sizes().stream().findFirst().orElse(USUAL);
      }
      unallocated = tables.bytesToAllocate(chosen);
      budget.promise(tables.workers(), unallocated);
      warning = chosen == wanted ? Optional.empty() : Optional.of(refusal(tables, wanted));
    }
    return chosen;
  }

  private boolean fits(Dataplane vpp, FlowTables tables, int wanted, LongSupplier vipBytes)
      throws IOException {
    long bytes = tables.bytesToAllocate(wanted);
    // Tables of the usual size are promised their room before any VIP is made.
    if (wanted <= USUAL || bytes == 0) {
      return true;
    }
    budget.measureIfUnknown(vpp);
    return wanted <= FlowTables.MOST_BUCKETS
        && budget.hasRoomForFlowTables(bytes, vipBytes.getAsLong());
  }

  private VppWarning refusal(FlowTables tables, int wanted) {
    String cause =
        wanted > FlowTables.MOST_BUCKETS
            ? "VPP cannot make a table of more than " + FlowTables.MOST_BUCKETS
            : "its tables take "
                + (tables.bytesToAllocate(wanted) >> 20)
                + " MiB; raise main-heap-size in the memory section of VPP's startup.conf";
    return new VppWarning(
        VppWarning.Kind.FLOW_TABLE_REFUSED,
        "sticky-buckets-per-core is " + chosen + " and not " + wanted + ": " + cause);
  }

  Optional<VppWarning> warning() {
    return warning;
  }
}
