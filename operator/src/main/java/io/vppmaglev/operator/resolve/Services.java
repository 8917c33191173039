package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.crds.v1alpha1.HealthCheckSpec;
import io.vppmaglev.operator.allocate.Allocator;
import io.vppmaglev.operator.allocate.Allotment;
import io.vppmaglev.operator.allocate.Applicant;
import io.vppmaglev.operator.allocate.Claimant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives Services their addresses, and enters them in the contest that Frontends are in. */
final class Services {
  private final List<ServiceBids> cases = new ArrayList<>();
  private final List<ServiceFacts> released = new ArrayList<>();
  private final Map<IpAddress, Claimant> reserved = new HashMap<>();
  private final AddressPools pools;
  private final Workers workers;

  Services(Resources resources, Map<String, Group> groups, Published published, VipAddresses vips) {
    ServiceResources all = resources.services();
    pools = new AddressPools(all.pools(), groups);
    workers = new Workers(resources, published, vips);
    var ours = new ArrayList<ServiceFacts>();
    for (ServiceFacts service :
        all.services().stream().sorted(comparing(ServiceFacts::claimant)).toList()) {
      if (isOurs(service, all.settings(), published)) {
        ours.add(service);
      } else if (!service.answers().isEmpty()) {
        released.add(service);
      }
    }
    var holdings = new Holdings(resources, ours, pools.usable(), published);
    List<Applicant> applicants =
        ours.stream()
            .filter(service -> ServiceTerms.objection(service).isEmpty())
            .map(
                service ->
                    new Applicant(
                        service.claimant(),
                        all.labelsAround(service),
                        service.families(),
                        service.needsAllFamilies(),
                        service.pool(),
                        ServiceTerms.requested(service),
                        holdings.of(service)))
            .toList();
    Map<Claimant, Allotment> answers =
        Allocator.allot(pools.usable(), applicants, holdings.holders, holdings.coveted);

    var context = new ServiceBids.Context(groups, pools, workers, published);
    for (ServiceFacts service : ours) {
      var bids = new ServiceBids(service, holdings.of(service).values(), context);
      switch (answers.get(service.claimant())) {
        case null -> bids.refuse(ServiceTerms.objection(service).orElseThrow());
        case Allotment.Denied(var cause, var message) ->
            bids.deny(Verdict.accepted(reason(cause), message));
        case Allotment.Granted granted -> bids.accept(granted);
      }
      cases.add(bids);
      Stream.concat(holdings.of(service).values().stream(), bids.grant().addresses().stream())
          .forEach(address -> reserved.put(address, service.claimant()));
    }
  }

  /** A Service that is served stays so if the flag for the default class is forgotten. */
  private static boolean isOurs(
      ServiceFacts service, ServiceSettings settings, Published published) {
    return service
        .loadBalancerClass()
        .filter(
            name ->
                name.equals(ServiceFacts.CLASS)
                    || (name.isEmpty()
                        && (settings.defaultClass()
                            || service.showsOurs()
                            || !published.frontendsOf(service).isEmpty())))
        .isPresent();
  }

  private static Reason reason(Allotment.Cause cause) {
    return switch (cause) {
      case NO_POOL -> Reason.ADDRESS_POOL_NOT_FOUND;
      case POOL_EXHAUSTED -> Reason.ADDRESS_POOL_EXHAUSTED;
      case NOT_ALLOWED -> Reason.ADDRESS_NOT_ALLOWED;
      case TAKEN -> Reason.CONFLICT;
    };
  }

  /** The addresses that no Frontend may take. */
  Map<IpAddress, Claimant> reserved() {
    return reserved;
  }

  Stream<Bid> bids() {
    return cases.stream().flatMap(each -> each.bids.stream());
  }

  Map<String, HealthCheckSpec> checks() {
    return workers.checks;
  }

  Map<Subject, Grant> grants() {
    var grants = new HashMap<Subject, Grant>();
    cases.forEach(each -> grants.put(each.service.subject(), each.grant()));
    released.forEach(service -> grants.put(service.subject(), Grant.NONE));
    return grants;
  }

  /** On Services and on AddressPools. */
  Map<Subject, List<Verdict>> verdicts(Map<String, List<String>> members) {
    Map<Subject, List<Verdict>> verdicts =
        pools.verdicts(cases.stream().flatMap(each -> each.grant().addresses().stream()).toList());
    cases.forEach(each -> verdicts.put(each.service.subject(), each.verdicts(members)));
    return verdicts;
  }
}
