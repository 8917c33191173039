package io.vppmaglev.crds.v1alpha1;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import java.util.Map;

/**
 * A part of a group's config. Kubernetes has no transactions, so each write says which revision of
 * every other slice belongs with it, and the newest slice decides.
 */
@JsonClassDescription("One part of a node group's config.")
public record ConfigSliceSpec(
    @JsonPropertyDescription("The NodeGroup whose nodes serve this slice.") @Size(max = 253)
        String nodeGroup,
    @JsonPropertyDescription(
            "The group's last valid spec, which stays in use if the NodeGroup is broken or"
                + " deleted.")
        NodeGroupSpec nodeGroupSpec,
    @JsonPropertyDescription(
            "The change to the group's config that last wrote this slice. Revisions count up.")
        @Min(1)
        long revision,
    @JsonPropertyDescription(
            "The revision of every slice of the group after that change. Agents act only when all"
                + " slices match the newest one's list.")
        Map<String, Long> revisions,
    @JsonPropertyDescription("All frontends of some addresses, with all that they refer to.")
        SliceContent content,
    @JsonPropertyDescription(
            "The SHA-256 of the rest of the spec, as compact JSON with sorted keys.")
        @Size(max = 64)
        String checksum) {

  /** A spec with its checksum. */
  public static ConfigSliceSpec of(
      String nodeGroup,
      NodeGroupSpec nodeGroupSpec,
      long revision,
      Map<String, Long> revisions,
      SliceContent content) {
    var draft = new ConfigSliceSpec(nodeGroup, nodeGroupSpec, revision, revisions, content, "");
    return new ConfigSliceSpec(
        nodeGroup, nodeGroupSpec, revision, revisions, content, checksumOf(Json.tree(draft)));
  }

  /** Whether the slices, by name, are exactly those that one change to a group left behind. */
  public static boolean areWhole(Map<String, ConfigSliceSpec> slices) {
    Map<String, Long> found = Maps.transformValues(slices, ConfigSliceSpec::revision);
    long newest = found.values().stream().mapToLong(Long::longValue).max().orElse(0);
    return !slices.isEmpty()
        && slices.values().stream()
            .filter(slice -> slice.revision == newest)
            .allMatch(slice -> slice.revisions.equals(found));
  }

  static String checksumOf(JsonNode spec) {
    ObjectNode rest = JsonNodeFactory.instance.objectNode();
    spec.properties().forEach(field -> rest.set(field.getKey(), field.getValue()));
    rest.remove("checksum");
    return Hashing.sha256().hashString(Json.canonical(rest), UTF_8).toString();
  }
}
