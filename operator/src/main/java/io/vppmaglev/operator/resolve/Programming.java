package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparing;

import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus;
import io.vppmaglev.crds.v1alpha1.NodeConfigStatus.Unprogrammed;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out a Frontend's Programmed condition from what agents report. */
final class Programming {
  private Programming() {}

  /** The map gives each group's members. */
  static Verdict of(Bid bid, Map<String, List<String>> members, Published published) {
    Optional<Placement> current =
        bid.choice()
            .map(Draft::placement)
            .filter(placed -> placed.frontend().cameFrom(bid.resource.getMetadata()));
    if (current.isEmpty()) {
      return Verdict.programmed(Reason.NOT_ACCEPTED, "this generation is not accepted");
    }
    Placement placed = current.get();
    List<String> nodes = members.getOrDefault(placed.group(), List.of());
    if (nodes.isEmpty()) {
      return Verdict.programmed(
          Reason.NO_NODES, "NodeGroup " + Text.quote(placed.group()) + " has no Node");
    }
    List<Verdict> obstacles =
        nodes.stream()
            .flatMap(node -> obstacle(node, bid.name(), placed, published).stream())
            .toList();
    String count =
        "in VPP on " + (nodes.size() - obstacles.size()) + " of " + nodes.size() + " nodes";
    return obstacles.stream()
        .min(comparing(obstacle -> obstacle.reason() == Reason.PENDING))
        .map(worst -> Verdict.programmed(worst.reason(), count).and(worst.message()))
        .orElse(Verdict.programmed(Reason.PROGRAMMED, count));
  }

  private static Optional<Verdict> obstacle(
      String node, String frontend, Placement placed, Published published) {
    Optional<NodeConfigStatus> report =
        published
            .report(node)
            .filter(
                status ->
                    status.nodeGroup().equals(placed.group())
                        && status.revision() >= placed.frontend().sinceRevision());
    if (report.isEmpty()) {
      return Optional.of(
          Verdict.programmed(
              Reason.PENDING, node + ": its agent has not reported on this generation"));
    }
    return report
        .get()
        .obstacle(frontend)
        .map(
            obstacle ->
                Verdict.programmed(
                    switch (obstacle.reason()) {
                      case Unprogrammed.REFUSED -> Reason.REFUSED;
                      case Unprogrammed.NO_SOURCE_ADDRESS -> Reason.NO_SOURCE_ADDRESS;
                      default -> Reason.PENDING;
                    },
                    node + ": " + Text.printable(obstacle.message())));
  }
}
