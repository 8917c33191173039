package io.vppmaglev.operator.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.vppmaglev.crds.v1alpha1.BackendSpec;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.Json;
import io.vppmaglev.crds.v1alpha1.SliceContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All frontends on one address. They travel in one slice, and take so many bytes of it at most. */
record Parcel(String address, List<String> frontends, int bytes) {
  /** Two thirds of what etcd takes by default. */
  private static final int MOST_BYTES = 1 << 20;

  static List<Parcel> all(Catalog catalog) {
    var byAddress = new TreeMap<String, List<String>>();
    catalog
        .frontends()
        .forEach(
            (name, frontend) ->
                byAddress.computeIfAbsent(frontend.address(), _ -> new ArrayList<>()).add(name));
    return byAddress.entrySet().stream()
        .map(
            each ->
                new Parcel(each.getKey(), each.getValue(), bytes(catalog.slice(each.getValue()))))
        .toList();
  }

  boolean isOversized() {
    return bytes > MOST_BYTES;
  }

  /**
   * What stands in for an oversized parcel whose frontends have stopped growing: its backends with
   * the checks that they had, and if that is not enough, with their addresses and states too.
   */
  SliceContent outdated(Catalog now, Catalog before) {
    Map<String, BackendSpec> withLastChecks =
        Maps.transformEntries(
            now.backends(),
            (name, backend) ->
                new BackendSpec(
                    backend.address(),
                    requireNonNull(before.backends().get(name)).healthCheck(),
                    backend.state()));
    SliceContent content =
        new Catalog(now.frontends(), withLastChecks, before.healthChecks()).slice(frontends);
    if (bytes(content) > MOST_BYTES) {
      content =
          new Catalog(now.frontends(), before.backends(), before.healthChecks()).slice(frontends);
    }
    return content.asOutdated();
  }

  private static int bytes(SliceContent content) {
    return Json.canonical(content).getBytes(UTF_8).length;
  }
}
