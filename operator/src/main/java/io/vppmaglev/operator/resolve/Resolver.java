package io.vppmaglev.operator.resolve;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.vppmaglev.crds.v1alpha1.Catalog;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** From the cluster's resources to a plan. A plan that has been carried out resolves to itself. */
public final class Resolver {
  private Resolver() {}

  public static Plan resolve(Resources resources) {
    return resolve(resources, new Published(resources), new VipAddresses());
  }

  /**
   * Starts again whenever it has forgotten a family or learnt an address. Neither is undone, so it
   * ends.
   */
  private static Plan resolve(Resources resources, Published published, VipAddresses vips) {
    Map<String, Group> groups = Group.all(resources, published);
    var checks = new HealthChecks(resources.healthChecks(), published);
    var backends = new Backends(resources.backends(), checks, published, vips);
    var services = new Services(resources, groups, published, vips);
    var admission =
        new Admission(
            groups,
            new Drafting(backends, new BackendIndex(resources.backends())),
            published,
            services.reserved());
    List<Bid> bids =
        Resources.oldestFirst(resources.frontends()).stream().map(admission::examine).toList();
    var allChecks = new HashMap<>(checks.usable());
    allChecks.putAll(services.checks());
    Map<String, Catalog> catalogs =
        Assembly.of(
            Stream.concat(services.bids(), bids.stream()).toList(), allChecks, groups, published);

    if (vips.learn(catalogs)) {
      return resolve(resources, published, vips);
    }
    List<Bid> emptied = bids.stream().filter(bid -> bid.isEmptiedIn(catalogs)).toList();
    if (!emptied.isEmpty()) {
      // Backends of the other family, if they have any, beat serving nothing.
      emptied.forEach(bid -> published.forgetBackendsOf(bid.name()));
      return resolve(resources, published, vips);
    }

    var slices = new TreeMap<String, ConfigSliceSpec>();
    var slicesByGroup = new HashMap<String, Map<String, ConfigSliceSpec>>();
    groups.forEach(
        (name, group) -> {
          Map<String, ConfigSliceSpec> cut =
              Slicing.of(group, catalogs.getOrDefault(name, Catalog.EMPTY), published);
          slices.putAll(cut);
          slicesByGroup.put(name, cut);
        });
    var membership =
        new Membership(resources.nodes(), groups, catalogs.keySet(), slicesByGroup, published);

    var verdicts = new HashMap<>(checks.verdicts());
    verdicts.putAll(backends.verdicts());
    for (NodeGroupResource resource : resources.nodeGroups()) {
      Optional<Group> group = Optional.ofNullable(groups.get(resource.qualifiedName()));
      verdicts.put(
          Subject.of(resource),
          List.of(
              Group.fault(resource)
                  .map(
                      fault ->
                          group.isPresent() ? fault.and("its last valid form stays in use") : fault)
                  .orElse(Verdict.ACCEPTED),
              group.map(membership::verdict).orElse(Verdict.NOT_CHECKED)));
    }
    Map<String, List<String>> members =
        Map.copyOf(Maps.transformValues(groups, membership::members));
    var programmedOn = new HashMap<String, Integer>();
    for (Bid bid : bids) {
      Programming programming = Programming.of(bid, members, published);
      programmedOn.put(bid.name(), programming.nodes());
      verdicts.put(
          bid.subject, List.of(bid.acceptedVerdict(), bid.refsVerdict(), programming.verdict()));
    }
    verdicts.putAll(services.verdicts(members));
    return new Plan(
        gainsFirst(slices, published),
        membership.configs(),
        obsolete(resources, slices.keySet(), published),
        verdicts,
        new Rollout(members, programmedOn),
        services.grants());
  }

  /**
   * If the operator dies between two writes, a moving frontend is then in two slices, not in none.
   */
  private static Map<String, ConfigSliceSpec> gainsFirst(
      Map<String, ConfigSliceSpec> slices, Published published) {
    var ordered = new LinkedHashMap<String, ConfigSliceSpec>();
    slices.forEach(
        (name, slice) -> {
          if (published
              .stored(name)
              .filter(
                  stored ->
                      stored
                          .content()
                          .frontends()
                          .keySet()
                          .containsAll(slice.content().frontends().keySet()))
              .isEmpty()) {
            ordered.put(name, slice);
          }
        });
    ordered.putAll(slices);
    return ordered;
  }

  private static Set<String> obsolete(
      Resources resources, Set<String> planned, Published published) {
    if (published.nodes().size() < resources.nodeConfigs().size()) {
      // There is no telling which slices an unreadable NodeConfig needs.
      return Set.of();
    }
    var unused =
        new TreeSet<>(Lists.transform(resources.slices(), ConfigSliceResource::qualifiedName));
    unused.removeAll(planned);
    published.nodes().values().forEach(node -> node.slices().forEach(unused::remove));
    return unused;
  }
}
