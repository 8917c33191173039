package io.vppmaglev.operator.convert;

import static io.vppmaglev.operator.convert.CheckSpecs.unless;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.common.collect.Table;
import com.google.common.collect.TreeBasedTable;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.text.GoDuration;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.FrontendSpec;
import io.vppmaglev.crds.v1alpha1.Json;
import io.vppmaglev.crds.v1alpha1.PoolSpec;
import io.vppmaglev.crds.v1alpha1.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes frontends as specs, and keeps the labels that their Backends need for that. */
final class FrontendSpecs {
  private static final int LONGEST_DESCRIPTION = 1024;
  private static final int MOST_POOLS = 16;
  private static final int MOST_LISTED = 2048;

  /** What annotations may take, less room for the metadata in kubectl's copy of a resource. */
  private static final int MOST_APPLIED_BYTES = (256 - 8) << 10;

  private final Table<String, String, String> labels = TreeBasedTable.create();
  private final Names backends;
  private final String nodeGroup;
  private final Remarks remarks;

  FrontendSpecs(Names backends, String nodeGroup, Remarks remarks) {
    this.backends = backends;
    this.nodeGroup = nodeGroup;
    this.remarks = remarks;
  }

  /** The labels of a backend, by its name in the file, once every frontend is written. */
  Map<String, String> labelsOf(String backend) {
    return labels.row(backend);
  }

  FrontendSpec of(String name, Frontend frontend) {
    List<Pool> pools = frontend.pools();
    if (pools.size() > MOST_POOLS) {
      remarks.refuse(
          "has %d pools, and a Frontend takes %d".formatted(pools.size(), MOST_POOLS),
          "frontends",
          name,
          "pools");
    }
    Names poolNames = Names.ofPools(pools.stream().map(Pool::name).toList());
    Listener listener = frontend.listener();
    var spec =
        new FrontendSpec(
            nodeGroup,
            unless("", description(name, frontend.description())),
            listener.address().toString(),
            listener.protocol().orElse(null),
            listener.port().map(Port::number).orElse(null),
            unless(false, frontend.srcIpSticky()),
            unless(true, frontend.flushOnDown()),
            // Never left out: a Frontend has another default, and a change recreates the VIP.
            frontend.buckets().count(),
            IntStream.range(0, pools.size())
                .mapToObj(i -> pool(name, "[" + i + "]", pools.get(i), poolNames))
                .toList(),
            unless(false, frontend.options().failOpen() != FailOpen.OFF),
            frontend.options().drainTimeout().map(GoDuration::format).orElse(null));
    if (Json.canonical(spec).getBytes(UTF_8).length > MOST_APPLIED_BYTES) {
      remarks.warn("is so large that kubectl apply needs --server-side", "frontends", name);
    }
    return spec;
  }

  private String description(String frontend, String text) {
    String kept = Names.cut(Names.wellFormed(text), LONGEST_DESCRIPTION);
    if (!kept.equals(text)) {
      remarks.warn(
          "is cut to what a Frontend takes: " + LONGEST_DESCRIPTION + " characters of Unicode",
          "frontends",
          frontend,
          "description");
    }
    return kept;
  }

  private PoolSpec pool(String frontend, String index, Pool pool, Names poolNames) {
    String[] place = {"frontends", frontend, "pools", index};
    String name = poolNames.of(pool.name());
    if (!name.equals(pool.name())) {
      remarks.warn(
          "is named " + Text.quote(name) + ", since a pool's name takes 63 characters of Unicode",
          place);
    }
    Map<String, Weight> listed = pool.backends();
    Selector selector = null;
    if (listed.size() > MOST_LISTED) {
      String label = "vpp-maglev.io/pool-" + Names.hash(frontend + "/" + index).substring(0, 16);
      Maps.filterValues(listed, Weight.FULL::equals)
          .keySet()
          .forEach(backend -> labels.put(backend, label, "true"));
      selector = new Selector(Map.of(label, "true"), null);
      listed = Maps.filterValues(listed, weight -> !weight.equals(Weight.FULL));
      remarks.warn(
          "a pool lists up to %d Backends, so those of weight 100 are selected by the label %s"
              .formatted(MOST_LISTED, label),
          place);
    }
    if (listed.size() > MOST_LISTED) {
      remarks.refuse(
          "has %d backends whose weight is not 100, and a pool takes %d of those"
              .formatted(listed.size(), MOST_LISTED),
          place);
    }
    var members = new ArrayList<PoolSpec.Member>();
    listed.forEach(
        (backend, weight) ->
            members.add(
                new PoolSpec.Member(
                    backends.of(backend), unless(Weight.FULL.value(), weight.value()))));
    return new PoolSpec(name, members.isEmpty() ? null : members, selector);
  }
}
