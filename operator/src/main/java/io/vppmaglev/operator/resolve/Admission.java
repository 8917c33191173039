package io.vppmaglev.operator.resolve;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.operator.allocate.Claimant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The rules that a Frontend must pass by itself, before it competes for its address. */
final class Admission {
  private static final int MOST_FAULTS_NAMED = 3;

  private final Map<String, Group> groups;
  private final Drafting drafting;
  private final Published published;
  private final Map<IpAddress, Claimant> reserved;

  /** The last map has the addresses of Services. */
  Admission(
      Map<String, Group> groups,
      Drafting drafting,
      Published published,
      Map<IpAddress, Claimant> reserved) {
    this.reserved = reserved;
    this.groups = groups;
    this.drafting = drafting;
    this.published = published;
  }

  Bid examine(FrontendResource resource) {
    var bid =
        new Bid(
            Subject.of(resource),
            resource.qualifiedName(),
            published
                .frontend(resource.qualifiedName())
                .flatMap(last -> held(last, resource.getMetadata().getNamespace())));
    Frontend frontend;
    try {
      frontend = resource.spec().toConfig();
    } catch (IllegalArgumentException e) {
      bid.refuse(Verdict.invalid(e));
      return bid;
    }
    String groupName = resource.spec().nodeGroupOrDefault();
    Group group = groups.get(groupName);
    if (group == null) {
      String message =
          "no valid NodeGroup "
              + Text.quote(groupName)
              + Suggestion.forWord(groupName, groups.keySet());
      bid.refuse(Verdict.accepted(Reason.NODE_GROUP_NOT_FOUND, message));
      bid.resolved(Verdict.refs(Reason.NODE_GROUP_NOT_FOUND, message));
      return bid;
    }
    Drafting.Resolved resolved =
        drafting.asWritten(resource, frontend, group, bid.held().map(Bid.Held::placement));
    bid.resolved(refs(resolved, group));
    objection(resolved.draft(), group)
        .or(() -> displacement(frontend.listener().address(), group, bid))
        .or(() -> bid.held().flatMap(held -> harm(resolved, group, held)))
        .ifPresentOrElse(
            bid::refuse, () -> bid.accept(resolved.draft(), welcome(frontend.listener())));
    return bid;
  }

  private Optional<Bid.Held> held(Placement last, String namespace) {
    return Optional.ofNullable(groups.get(last.group()))
        .map(
            group ->
                new Bid.Held(
                    last,
                    Suppliers.memoize(() -> drafting.asLastAccepted(last, namespace, group, true)),
                    Suppliers.memoize(
                        () -> drafting.asLastAccepted(last, namespace, group, false))));
  }

  private static Verdict welcome(Listener listener) {
    return listener.protocol().isPresent() && listener.port().isEmpty()
        ? Verdict.ACCEPTED.and("without a port, VPP matches every protocol")
        : Verdict.ACCEPTED;
  }

  private static Verdict refs(Drafting.Resolved resolved, Group group) {
    List<Verdict> faults = resolved.faults();
    if (group.deleted()) {
      return Verdict.refs(
          Reason.NODE_GROUP_NOT_FOUND,
          "NodeGroup " + Text.quote(group.name()) + " is deleted; its nodes go on serving");
    }
    if (!faults.isEmpty()) {
      Verdict first =
          Verdict.refs(
              faults.getFirst().reason(),
              faults.stream()
                  .limit(MOST_FAULTS_NAMED)
                  .map(Verdict::message)
                  .collect(joining("; ")));
      return faults.size() > MOST_FAULTS_NAMED
          ? first.and("and " + (faults.size() - MOST_FAULTS_NAMED) + " more")
          : first;
    }
    return resolved.draft().servers().isEmpty()
        ? Verdict.refs(Reason.NO_BACKENDS, "no selector matches a Backend")
        : Verdict.RESOLVED;
  }

  private Optional<Verdict> objection(Draft draft, Group group) {
    IpAddress vip = draft.placement().frontend().listener().address();
    if (!group.allowedVips().test(vip)) {
      return refusal(
          Reason.ADDRESS_NOT_ALLOWED,
          vip + " is outside the allowedVIPs of NodeGroup " + Text.quote(group.name()));
    }
    Claimant service = reserved.get(vip);
    if (service != null) {
      return refusal(
          Reason.CONFLICT,
          vip
              + " belongs to "
              + service.title()
              + ", and a Service shares its address with no one");
    }
    var examples = new EnumMap<Family, String>(Family.class);
    draft
        .servers()
        .forEach((name, server) -> examples.putIfAbsent(server.address().family(), name));
    return examples.size() < 2
        ? Optional.empty()
        : refusal(
            Reason.MIXED_FAMILIES,
            examples.get(Family.IPV4)
                + " is IPv4 and "
                + examples.get(Family.IPV6)
                + " is IPv6: a frontend's backends must be of one family");
  }

  /** A VIP would take its address from a backend that is served, so the backend keeps it. */
  private Optional<Verdict> displacement(IpAddress vip, Group group, Bid bid) {
    boolean holds =
        bid.held()
            .map(Bid.Held::placement)
            .filter(
                last ->
                    last.group().equals(group.name())
                        && last.frontend().address().equals(vip.toString()))
            .isPresent();
    return Optional.ofNullable(published.backendsByAddress(group.name()).get(vip.toString()))
        .filter(_ -> !holds)
        .flatMap(
            backend ->
                refusal(
                    Reason.CONFLICT,
                    vip
                        + " is the address of backend "
                        + backend
                        + ", which VPP could then no longer reach"));
  }

  /**
   * Objects to a form that would be fine for a new frontend, but would stop one that is serving.
   */
  private Optional<Verdict> harm(Drafting.Resolved resolved, Group group, Bid.Held held) {
    Draft draft = resolved.draft();
    boolean dangling =
        draft.servers().isEmpty() || (!draft.hasWeight() && !resolved.faults().isEmpty());
    if (dangling && held.grown().get().hasWeight()) {
      return refusal(Reason.NO_BACKENDS, "no pool has a usable Backend");
    }
    boolean moves = !group.name().equals(held.placement().group());
    Optional<Family> before = held.placement().family();
    return draft
        .placement()
        .family()
        .filter(family -> before.isPresent() && (moves || before.get() != family))
        .flatMap(
            family ->
                nodesWithoutSource(group, family)
                    .findFirst()
                    .flatMap(
                        node ->
                            refusal(
                                Reason.NO_SOURCE_ADDRESS,
                                "Node " + node + " has no " + family + " source address for GRE")));
  }

  /** The group's nodes, selected or retained, that have no source of a family. */
  private Stream<String> nodesWithoutSource(Group group, Family family) {
    return Stream.concat(
        group.nodes().stream()
            .filter(node -> group.source(node, family, published).isEmpty())
            .map(NodeFacts::name),
        Maps.filterValues(
            published.nodes(),
            node ->
                group.nodes().isEmpty()
                    && node.nodeGroup().equals(group.name())
                    && node.lb().source(family).isEmpty())
            .keySet()
            .stream());
  }

  private static Optional<Verdict> refusal(Reason reason, String message) {
    return Optional.of(Verdict.accepted(reason, message));
  }
}
