package io.vppmaglev.agent.sync;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ObjectArrays;
import com.google.common.collect.Table;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.VipKey;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Logs and counts every change that VPP has taken. */
final class ChangeLog {
  private static final Log LOG = Log.of(ChangeLog.class);

  private enum Kind {
    VIP_ADDED,
    VIP_REMOVED,
    AS_ADDED,
    AS_REMOVED,
    AS_WEIGHT_UPDATED;

    private final String tag = name().toLowerCase(Locale.ROOT);
    private final String event = "vpp-lb-sync-" + tag.replace('_', '-');
  }

  private final Table<Scope, Kind, Counter> counters = HashBasedTable.create();

  ChangeLog(MeterRegistry registry) {
    MeterProvider<Counter> family =
        Counter.builder("maglev.vpp.lbsync")
            .description("Changes written to VPP's load balancer.")
            .withRegistry(registry);
    for (Scope scope : Scope.values()) {
      for (Kind kind : Kind.values()) {
        counters.put(scope, kind, family.withTags("scope", Text.label(scope), "kind", kind.tag));
      }
    }
  }

  /** {@code before} is what VPP held on that address ahead of the change. */
  void record(Scope scope, Change.ToVip change, Map<VipKey, HeldVip> before) {
    switch (change) {
      case Change.AddVip(var vip, var shape) ->
          emit(
              scope,
              Kind.VIP_ADDED,
              vip,
              "encap",
              shape.encap(),
              "src-ip-sticky",
              shape.srcIpSticky(),
              "buckets",
              shape.buckets());
      case Change.DeleteVip(var vip) -> emit(scope, Kind.VIP_REMOVED, vip);
      case Change.AddServer(var vip, var server, int weight) ->
          emit(scope, Kind.AS_ADDED, vip, "address", new IpAddress(server), "weight", weight);
      case Change.DeleteServer(var vip, var server, boolean flush) ->
          emit(scope, Kind.AS_REMOVED, vip, "address", new IpAddress(server), "flush", flush);
      case Change.SetWeight(var vip, var server, int weight, boolean flush) -> {
        var address = new IpAddress(server);
        int from =
            Optional.ofNullable(before.get(vip))
                .map(held -> held.server(address).weight())
                .orElse(0);
        emit(
            scope,
            Kind.AS_WEIGHT_UPDATED,
            vip,
            "address",
            address,
            "from",
            from,
            "to",
            weight,
            "flush",
            flush);
      }
    }
  }

  private void emit(Scope scope, Kind kind, VipKey vip, Object... details) {
    Object[] which = {
      "vip", new IpAddress(vip.address()), "protocol", vip.protocolName(), "port", vip.port()
    };
    LOG.info(kind.event, ObjectArrays.concat(which, details, Object.class));
    requireNonNull(counters.get(scope, kind)).increment();
  }
}
