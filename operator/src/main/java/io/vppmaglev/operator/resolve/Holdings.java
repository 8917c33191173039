package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;

import com.google.common.collect.Comparators;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.FrontendSpec;
import io.vppmaglev.operator.allocate.AddressPool;
import io.vppmaglev.operator.allocate.Claimant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Who has each address. The slices say so first, then the last plan, then the Services' statuses,
 * so an address stays put as long as any one of the three has it.
 */
final class Holdings {
  final Map<IpAddress, Claimant> holders = new HashMap<>();

  /** Addresses that Frontends name, each with the oldest of them. */
  final Map<IpAddress, Claimant> coveted = new HashMap<>();

  private final Map<Claimant, Map<Family, IpAddress>> held = new HashMap<>();

  /** The list has the Services that the operator serves, the oldest first. */
  Holdings(
      Resources resources, List<ServiceFacts> ours, List<AddressPool> pools, Published published) {
    if (ours.isEmpty()) {
      return;
    }
    ServiceResources all = resources.services();
    resources.frontends().forEach(frontend -> note(frontend, published));
    ours.forEach(
        service ->
            published
                .frontendsOf(service)
                .values()
                .forEach(placed -> claim(service, placed.frontend().listener().address())));
    ours.forEach(
        service ->
            all.remembered()
                .getOrDefault(service.subject(), Grant.NONE)
                .addresses()
                .forEach(address -> claim(service, address)));
    ours.stream()
        .filter(ServiceFacts::showsOurs)
        .forEach(service -> service.shown().forEach(address -> claim(service, address)));
    Set<ServiceFacts> served = Set.copyOf(ours);
    all.services().stream()
        .filter(service -> !served.contains(service))
        .sorted(comparing(ServiceFacts::claimant))
        .forEachOrdered(
            service ->
                service
                    .shown()
                    .forEach(address -> holders.putIfAbsent(address, service.claimant())));
    // What another load balancer gave is kept, if a pool could have given it.
    ours.forEach(
        service ->
            service.shown().stream()
                .filter(
                    address ->
                        pools.stream()
                            .anyMatch(pool -> pool.offers(address, all.labelsAround(service))))
                .forEach(address -> claim(service, address)));
    reserveBackends(resources.nodes(), pools, published);
  }

  /** A VIP would take such an address from its backend. */
  private void reserveBackends(
      List<NodeFacts> nodes, List<AddressPool> pools, Published published) {
    nodes.stream()
        .sorted(comparing(NodeFacts::name))
        .forEachOrdered(
            node ->
                node.internalIps().stream()
                    .filter(IpAddress::isLiteral)
                    .forEach(
                        address ->
                            holders.putIfAbsent(
                                IpAddress.parse(address),
                                new Claimant("Node " + node.name(), ""))));
    for (AddressPool pool : pools) {
      published
          .backendsByAddress(pool.group())
          .forEach(
              (text, backend) -> {
                IpAddress address = IpAddress.parse(text);
                if (pool.contains(address)) {
                  holders.putIfAbsent(address, new Claimant("backend " + backend, ""));
                }
              });
    }
  }

  static Claimant claimant(HasMetadata resource) {
    ObjectMeta metadata = resource.getMetadata();
    return new Claimant(Subject.of(resource).title(), metadata.getCreationTimestamp());
  }

  Map<Family, IpAddress> of(ServiceFacts service) {
    return held.getOrDefault(service.claimant(), Map.of());
  }

  private void note(FrontendResource frontend, Published published) {
    Claimant claimant = claimant(frontend);
    published
        .frontend(frontend.qualifiedName())
        .ifPresent(
            placed ->
                holders.merge(placed.frontend().listener().address(), claimant, Comparators::min));
    Optional.ofNullable(frontend.getSpec())
        .map(FrontendSpec::address)
        .filter(IpAddress::isLiteral)
        .ifPresent(address -> coveted.merge(IpAddress.parse(address), claimant, Comparators::min));
  }

  private void claim(ServiceFacts service, IpAddress address) {
    if (holders.computeIfAbsent(address, _ -> service.claimant()).equals(service.claimant())) {
      held.computeIfAbsent(service.claimant(), _ -> new EnumMap<>(Family.class))
          .putIfAbsent(address.family(), address);
    }
  }
}
