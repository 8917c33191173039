package io.vppmaglev.operator.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Streams;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceResource;
import io.vppmaglev.crds.v1alpha1.ConfigSliceSpec;
import io.vppmaglev.crds.v1alpha1.FrontendSpec;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigResource;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A plan that the cluster already holds. From it, the commonest changes lead to the very plan that
 * the {@link Resolver} would make, without a look at the resources that they leave alone.
 */
public final class Settlement {
  private final Plan plan;
  private final Map<String, BackendEdit.Version> backends;

  /** By group, the revision from which on a report is about every frontend. */
  private final Map<String, Long> horizons;

  private final Map<String, Object> nodes;

  /** The addresses that frontends have or ask for. A backend at one of them sways verdicts. */
  private final Set<String> vips;

  /** What follows from some edits. The writes come first, since the nodes are waiting for them. */
  public static final class Amendment {
    private final Plan writes;
    private final List<BackendEdit> edits;

    private Amendment(Plan writes, List<BackendEdit> edits) {
      this.writes = writes;
      this.edits = edits;
    }

    /** The next plan's slices and NodeConfigs, without its verdicts. */
    public Plan writes() {
      return writes;
    }
  }

  private Settlement(
      Plan plan,
      Map<String, BackendEdit.Version> backends,
      Map<String, Long> horizons,
      Map<String, Object> nodes,
      Set<String> vips) {
    this.vips = vips;
    this.plan = plan;
    this.backends = backends;
    this.horizons = horizons;
    this.nodes = nodes;
  }

  /**
   * Empty if the plan changes the resources that it came from, or holds something back for its size
   * or its address.
   */
  public static Optional<Settlement> of(Resources resources, Plan plan) {
    if (stored(resources.slices(), plan).isEmpty()
        || !specs(resources.nodeConfigs()).entrySet().containsAll(plan.nodeConfigs().entrySet())
        || !plan.grants().equals(resources.services().remembered())
        || plan.slices().values().stream().anyMatch(slice -> slice.content().outdated())
        || plan.verdicts().values().stream()
            .flatMap(List::stream)
            .anyMatch(
                verdict ->
                    verdict.reason() == Reason.TOO_LARGE
                        || verdict.reason() == Reason.BACKEND_AT_VIP)) {
      return Optional.empty();
    }
    var backends = new HashMap<String, BackendEdit.Version>();
    resources
        .backends()
        .forEach(backend -> backends.put(backend.qualifiedName(), BackendEdit.Version.of(backend)));
    var horizons = new HashMap<String, Long>();
    for (ConfigSliceSpec slice : plan.slices().values()) {
      slice
          .content()
          .frontends()
          .values()
          .forEach(
              frontend -> horizons.merge(slice.nodeGroup(), frontend.sinceRevision(), Math::max));
    }
    return Optional.of(
        new Settlement(
            plan,
            backends,
            horizons,
            gist(resources.nodeConfigs(), horizons),
            vips(resources, plan)));
  }

  private static Set<String> vips(Resources resources, Plan plan) {
    return Streams.concat(
            plan.slices().values().stream()
                .flatMap(slice -> slice.content().frontends().values().stream())
                .map(ServedFrontend::address),
            resources.frontends().stream()
                .flatMap(frontend -> Optional.ofNullable(frontend.getSpec()).stream())
                .map(FrontendSpec::address))
        .filter(IpAddress::isLiteral)
        .map(text -> IpAddress.parse(text).toString())
        .collect(toSet());
  }

  public Plan plan() {
    return plan;
  }

  /** Empty if the resolver has to decide. Nothing may have changed but what is given here. */
  public Optional<Amendment> amend(
      List<BackendResource> edited,
      List<ConfigSliceResource> slices,
      List<NodeConfigResource> nodeConfigs) {
    Optional<Map<String, ConfigSliceSpec>> stored = stored(slices, plan);
    Optional<List<BackendEdit>> edits = edits(edited);
    if (stored.isEmpty() || edits.isEmpty() || !gist(nodeConfigs, horizons).equals(nodes)) {
      return Optional.empty();
    }
    List<NodeConfigStatus> reports =
        nodeConfigs.stream()
            .flatMap(node -> Optional.ofNullable(node.getStatus()).stream())
            .toList();
    var byGroup = new HashMap<String, Map<String, ConfigSliceSpec>>();
    stored
        .get()
        .forEach(
            (name, slice) ->
                byGroup.computeIfAbsent(slice.nodeGroup(), _ -> new HashMap<>()).put(name, slice));
    var next = new TreeMap<>(stored.get());
    for (var group : byGroup.entrySet()) {
      Optional<Map<String, ConfigSliceSpec>> rewritten =
          BackendEdit.rewrite(
              edits.get(),
              group.getValue(),
              Published.nextRevision(group.getKey(), group.getValue().values(), reports));
      if (rewritten.isEmpty()) {
        return Optional.empty();
      }
      next.putAll(rewritten.get());
    }
    return Optional.of(
        new Amendment(new Plan(next, plan.nodeConfigs(), Set.of(), Map.of()), edits.get()));
  }

  /** The settlement once the amendment is written. */
  public Settlement after(Amendment amendment) {
    var versions = new HashMap<>(backends);
    var verdicts = new HashMap<>(plan.verdicts());
    for (BackendEdit edit : amendment.edits) {
      versions.put(edit.name(), edit.after());
      verdicts.put(
          edit.after().subject(), requireNonNull(verdicts.remove(edit.before().subject())));
    }
    return new Settlement(
        new Plan(
            amendment.writes.slices(),
            plan.nodeConfigs(),
            Set.of(),
            verdicts,
            plan.rollout(),
            plan.grants()),
        versions,
        horizons,
        nodes,
        vips);
  }

  private Optional<List<BackendEdit>> edits(List<BackendResource> edited) {
    var edits = new ArrayList<BackendEdit>();
    for (BackendResource resource : edited) {
      var after = BackendEdit.Version.of(resource);
      Optional<BackendEdit> edit =
          Optional.ofNullable(backends.get(resource.qualifiedName()))
              .flatMap(before -> BackendEdit.between(before, after));
      if (edit.isEmpty()
          || vips.contains(edit.get().before().served().address())
          || vips.contains(after.served().address())) {
        return Optional.empty();
      }
      // The plan can come from a cache that was ahead of its events.
      if (after.subject().generation() > edit.get().before().subject().generation()) {
        edits.add(edit.get());
      }
    }
    return Optional.of(edits);
  }

  /** The stored slices, if they are exactly the plan's. */
  private static Optional<Map<String, ConfigSliceSpec>> stored(
      List<ConfigSliceResource> slices, Plan plan) {
    return Optional.of(specs(slices))
        .filter(specs -> specs.size() == slices.size() && specs.equals(plan.slices()));
  }

  private static <S extends Record> Map<String, S> specs(
      List<? extends MaglevResource<S>> resources) {
    var specs = new HashMap<String, S>();
    resources.forEach(
        resource ->
            Optional.ofNullable(resource.getSpec())
                .ifPresent(spec -> specs.put(resource.qualifiedName(), spec)));
    return specs;
  }

  /** All that a plan without writes depends on in the NodeConfigs. */
  private static Map<String, Object> gist(
      List<NodeConfigResource> nodes, Map<String, Long> horizons) {
    var gist = new HashMap<String, Object>();
    for (NodeConfigResource node : nodes) {
      Optional<NodeConfigStatus> report =
          Optional.ofNullable(node.getStatus())
              .map(
                  status ->
                      new NodeConfigStatus(
                          status.observedGeneration(),
                          status.nodeGroup(),
                          Math.min(
                              status.revision(), horizons.getOrDefault(status.nodeGroup(), 0L)),
                          status.frontends(),
                          status.programmed(),
                          status.unprogrammed()));
      gist.put(
          node.qualifiedName(),
          List.of(
              Optional.ofNullable(node.getSpec()),
              report,
              Optional.ofNullable(node.getStatus()).map(NodeConfigStatus::vppAddresses)));
    }
    return gist;
  }
}
