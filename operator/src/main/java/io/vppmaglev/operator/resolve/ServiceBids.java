package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toMap;

import com.google.common.base.Suppliers;
import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.FailOpen;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.failover.FlushRule;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.ServedFrontend;
import io.vppmaglev.crds.v1alpha1.ServedOptions;
import io.vppmaglev.operator.allocate.AddressPool;
import io.vppmaglev.operator.allocate.Allotment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One Service on its way to a decision, as a bid for each address and port. */
final class ServiceBids {
  final ServiceFacts service;
  final List<Bid> bids = new ArrayList<>();
  private final Collection<IpAddress> held;
  private final Map<String, Placement> served;
  private final Context context;
  private Verdict verdict = Verdict.ACCEPTED;

  /** What all Services share. */
  record Context(
      Map<String, Group> groups, AddressPools pools, Workers workers, Published published) {}

  ServiceBids(ServiceFacts service, Collection<IpAddress> held, Context context) {
    this.service = service;
    this.held = held;
    this.context = context;
    served = context.published.frontendsOf(service);
  }

  /** Whatever is served of it goes on, and follows its nodes. */
  void refuse(Verdict refusal) {
    verdict = refusal;
    bids.clear();
    served.keySet().forEach(name -> bid(name).refuse(refusal));
  }

  /**
   * As {@link #refuse}. If the slices are lost, it is served anew on the addresses that it holds.
   */
  void deny(Verdict refusal) {
    refuse(refusal);
    if (served.isEmpty()) {
      accept(
          new Allotment.Granted(
              held.stream().map(address -> new Allotment.Lot(address, Optional.empty())).toList(),
              List.of()));
    }
  }

  void accept(Allotment.Granted granted) {
    for (String remark : granted.remarks()) {
      verdict = verdict.and(remark);
    }
    for (Allotment.Lot lot : granted.lots()) {
      Family family = lot.address().family();
      Optional<Placement> last =
          served.values().stream()
              .filter(placed -> placed.frontend().listener().address().family() == family)
              .findFirst();
      String name =
          lot.pool()
              .map(AddressPool::group)
              .orElseGet(() -> context.pools.groupOf(lot.address(), last.map(Placement::group)));
      Group group = context.groups.get(name);
      if (group == null) {
        refuse(
            Verdict.accepted(
                Reason.NODE_GROUP_NOT_FOUND,
                lot.address() + " is in no usable AddressPool, so no NodeGroup serves it"));
        return;
      }
      Optional<Family> inUse =
          last.filter(placed -> placed.group().equals(name)).flatMap(Placement::family);
      for (ServiceFacts.Port port : service.ports()) {
        Bid bid = bid(ServiceNames.frontend(service, port, family));
        bid.accept(
            withPools(
                frontend(lot.address(), port, group, Optional.ofNullable(served.get(bid.name()))),
                group,
                inUse,
                bid.held().map(Bid.Held::placement)),
            verdict);
      }
    }
  }

  private Bid bid(String name) {
    Optional<Bid.Held> form =
        Optional.ofNullable(served.get(name))
            .flatMap(
                last ->
                    Optional.ofNullable(context.groups.get(last.group()))
                        .map(
                            group ->
                                new Bid.Held(
                                    last,
                                    Suppliers.memoize(
                                        () ->
                                            withPools(
                                                last.frontend(),
                                                group,
                                                last.family(),
                                                Optional.of(last))),
                                    Suppliers.memoize(() -> asServed(last)))));
    bids.add(new Bid(service.subject(), name, form));
    return bids.getLast();
  }

  /**
   * With no Node left at all, a mistaken label or a lost etcd is likelier than a cluster without
   * any.
   */
  private Draft withPools(
      ServedFrontend frontend, Group group, Optional<Family> inUse, Optional<Placement> last) {
    Family vip = frontend.listener().address().family();
    Optional<Family> tunnel = context.workers.tunnel(vip, group, inUse);
    if (tunnel.isEmpty() && last.isPresent()) {
      return new Draft(
          new Placement(
              group.name(), frontend.withPools(last.get().frontend().pools()), last.get().family()),
          asServed(last.get()).servers());
    }
    return context.workers.draft(service, frontend, group, tunnel.orElse(vip));
  }

  private Draft asServed(Placement last) {
    return new Draft(
        last,
        last.frontend()
            .backendNames()
            .collect(
                toMap(
                    name -> name,
                    name ->
                        Backends.Server.of(
                            context.published.backend(last.group(), name).orElseThrow()))));
  }

  private ServedFrontend frontend(
      IpAddress address, ServiceFacts.Port port, Group group, Optional<Placement> last) {
    Protocol protocol = Protocol.valueOf(port.protocol());
    String uid = service.subject().uid();
    long since =
        last.filter(placed -> placed.group().equals(group.name()))
            .map(Placement::frontend)
            .filter(
                form ->
                    form.uid().equals(uid)
                        && form.address().equals(address.toString())
                        && form.srcIPSticky() == service.sticky())
            .map(ServedFrontend::sinceRevision)
            .orElse(group.nextRevision());
    // kube-proxy fails its checks in order to drain. But UDP and sticky flows never end by
    // themselves.
    boolean udp = protocol == Protocol.UDP;
    Optional<Duration> drain =
        udp
            ? Optional.of(Duration.ZERO)
            : Optional.of(FlushRule.defaultDrain(group.flowTimeout()))
                .filter(_ -> service.sticky());
    return new ServedFrontend(
        uid,
        service.subject().generation(),
        since,
        service.claimant().title(),
        address.toString(),
        protocol,
        port.number(),
        service.sticky(),
        udp,
        Buckets.CLUSTER_DEFAULT.count(),
        List.of(),
        ServedOptions.of(new FrontendOptions(FailOpen.ANSWERING, drain)));
  }

  /** Once the bids are settled. An address that nothing serves is still the Service's. */
  Grant grant() {
    List<Bid> standing = bids.stream().filter(bid -> bid.choice().isPresent()).toList();
    Stream<IpAddress> addresses =
        standing.isEmpty()
            ? held.stream()
            : standing.stream()
                .map(bid -> bid.choice().orElseThrow().placement().frontend().listener().address());
    return new Grant(
        addresses
            .distinct()
            .sorted(comparing(address -> address.family() != service.families().getFirst()))
            .toList(),
        standing.stream().map(Bid::name).toList());
  }

  /** Once the bids are settled. A Service without an address has no Programmed condition. */
  List<Verdict> verdicts(Map<String, List<String>> members) {
    Verdict accepted =
        bids.stream()
            .filter(bid -> !bid.isAccepted())
            .map(Bid::acceptedVerdict)
            .findFirst()
            .orElse(verdict);
    if (grant().addresses().isEmpty()) {
      return List.of(accepted);
    }
    return List.of(
        accepted,
        Verdict.worst(
                bids.stream().map(bid -> Programming.of(bid, members, context.published).verdict()))
            .orElse(Verdict.programmed(Reason.NOT_ACCEPTED, "the Service is not served")));
  }
}
