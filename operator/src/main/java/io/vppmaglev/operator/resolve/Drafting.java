package io.vppmaglev.operator.resolve;

import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import io.vppmaglev.crds.v1alpha1.Selector;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.crds.v1alpha1.ServedFrontend.ServedPool;
import io.vppmaglev.crds.v1alpha1.ServedOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Resolves the pools of a frontend, as it is written now or as it was last accepted. */
final class Drafting {
  private final Backends backends;
  private final BackendIndex index;

  /** A draft, and the references that did not resolve as written. */
  record Resolved(Draft draft, List<Verdict> faults) {}

  Drafting(Backends backends, BackendIndex index) {
    this.backends = backends;
    this.index = index;
  }

  Resolved asWritten(
      FrontendResource resource, Frontend frontend, Group group, Optional<Placement> last) {
    String namespace = resource.getMetadata().getNamespace();
    var servers = new TreeMap<String, Backends.Server>();
    var faults = new LinkedHashMap<String, Verdict>();
    var pools = new ArrayList<ServedPool>();
    for (int i = 0; i < frontend.pools().size(); i++) {
      Pool pool = frontend.pools().get(i);
      Selector selector = resource.spec().pools().get(i).backendSelector();
      var weights = new TreeMap<String, Integer>();
      index.select(namespace, selector).forEach(name -> weights.put(name, Weight.FULL.value()));
      var listed = new TreeMap<String, Integer>();
      pool.backends()
          .forEach(
              (name, weight) ->
                  listed.put(MaglevResource.qualify(name, namespace), weight.value()));
      weights.putAll(listed);
      for (String name : weights.keySet()) {
        backends
            .find(group, name)
            .ifPresentOrElse(
                found -> {
                  found.server().ifPresent(server -> servers.put(name, server));
                  found.fault().ifPresent(fault -> faults.put(name, fault));
                },
                () -> faults.putIfAbsent(name, notFound(name, namespace, faults.isEmpty())));
      }
      weights.keySet().retainAll(servers.keySet());
      pools.add(new ServedPool(pool.name(), weights, selector, listed));
    }
    ObjectMeta metadata = resource.getMetadata();
    long since =
        last.filter(
                placed ->
                    placed.group().equals(group.name()) && placed.frontend().cameFrom(metadata))
            .map(placed -> placed.frontend().sinceRevision())
            .orElse(group.nextRevision());
    Listener listener = frontend.listener();
    var served =
        new ServedFrontend(
            metadata.getUid(),
            metadata.getGeneration(),
            since,
            frontend.description(),
            listener.address().toString(),
            listener.protocol().orElse(null),
            listener.port().map(Port::number).orElse(null),
            frontend.srcIpSticky(),
            frontend.flushOnDown(),
            frontend.buckets().count(),
            pools,
            ServedOptions.of(frontend.options()));
    return new Resolved(
        new Draft(new Placement(group.name(), served, familyOf(servers)), servers),
        List.copyOf(faults.values()));
  }

  private Verdict notFound(String qualified, String namespace, boolean suggest) {
    String name = qualified.substring(0, qualified.lastIndexOf('.'));
    return Verdict.refs(
        Reason.BACKEND_NOT_FOUND,
        "no Backend " + Text.quote(name) + (suggest ? index.suggestion(name, namespace) : ""));
  }

  /**
   * The last accepted form. Its backends follow their edits and deletions, but for a change of
   * family, which the form cannot take.
   *
   * @param grow whether its lists and selectors go on adding backends, so that it outlasts their
   *     replacement
   */
  Draft asLastAccepted(Placement last, String namespace, Group group, boolean grow) {
    var servers = new TreeMap<String, Backends.Server>();
    var pools = new ArrayList<ServedPool>();
    Predicate<Backends.Server> fits =
        server ->
            last.family()
                .or(() -> familyOf(servers))
                .map(family -> family == server.address().family())
                .orElse(true);
    for (ServedPool pool : last.frontend().pools()) {
      var weights = new TreeMap<>(pool.weights());
      if (grow) {
        weights.putAll(pool.listedOrWeights());
        index
            .select(namespace, pool.backendSelector())
            .forEach(name -> weights.putIfAbsent(name, Weight.FULL.value()));
      }
      for (String name : weights.keySet()) {
        backends
            .find(group, name)
            .flatMap(
                found ->
                    found.server().filter(fits).or(() -> backends.served(group, name).filter(fits)))
            .ifPresent(server -> servers.put(name, server));
      }
      weights.keySet().retainAll(servers.keySet());
      pools.add(pool.withWeights(weights));
    }
    return new Draft(
        new Placement(last.group(), last.frontend().withPools(pools), familyOf(servers)), servers);
  }

  private static Optional<Family> familyOf(Map<String, Backends.Server> servers) {
    return servers.values().stream().findFirst().map(server -> server.address().family());
  }
}
