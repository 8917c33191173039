package io.vppmaglev.operator.resolve;

import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.NodeAddress;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.LbSpec;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The little that matters of a Node. Heartbeats do not change it. */
public record NodeFacts(
    String name,
    Map<String, String> labels,
    Map<Family, String> sourceAnnotations,
    List<String> internalIps) {

  public static NodeFacts of(Node node) {
    var annotations = new EnumMap<Family, String>(Family.class);
    for (Family family : Family.values()) {
      Optional.ofNullable(node.getMetadata().getAnnotations().get(annotation(family)))
          .ifPresent(value -> annotations.put(family, value));
    }
    List<String> internalIps =
        Stream.ofNullable(node.getStatus())
            .flatMap(status -> status.getAddresses().stream())
            .filter(address -> "InternalIP".equals(address.getType()))
            .map(NodeAddress::getAddress)
            .toList();
    return new NodeFacts(
        node.getMetadata().getName(), node.getMetadata().getLabels(), annotations, internalIps);
  }

  /**
   * The GRE source: the annotation, else the group's, else the InternalIP. The address in use
   * outranks what is behind a mistyped annotation, and stays if nothing else is left.
   */
  Optional<String> source(Family family, LbSpec group, Optional<String> inUse) {
    return Optional.ofNullable(sourceAnnotations.get(family))
        .flatMap(text -> isOf(family, text) ? Optional.of(text) : inUse)
        .or(() -> group.source(family))
        .or(() -> internalIps.stream().filter(text -> isOf(family, text)).findFirst())
        .or(() -> inUse);
  }

  /** What is wrong with the annotations, if anything. */
  Optional<String> complaint() {
    return sourceAnnotations.entrySet().stream()
        .filter(each -> !isOf(each.getKey(), each.getValue()))
        .findFirst()
        .map(
            each ->
                "Node "
                    + name
                    + ": "
                    + annotation(each.getKey())
                    + " must be an "
                    + each.getKey()
                    + " address, got "
                    + Text.quote(each.getValue()));
  }

  private static String annotation(Family family) {
    return MaglevResource.GROUP + "/" + Text.label(family) + "-src-address";
  }

  static boolean isOf(Family family, String text) {
    return IpAddress.isLiteral(text) && IpAddress.parse(text).family() == family;
  }
}
