package io.vppmaglev.operator.resolve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** All frontends on one address. They travel in one slice, and take so many bytes of it at most. */
record Parcel(String address, List<String> frontends, int bytes) {
  /** Two thirds of what etcd takes by default. */
  static final int MOST_BYTES = 1 << 20;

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
                new Parcel(
                    each.getKey(),
                    each.getValue(),
                    Json.canonical(catalog.slice(each.getValue())).getBytes(UTF_8).length))
        .toList();
  }
}
