package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.kubernetes.model.annotation.Categories;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.Kind;
import io.fabric8.kubernetes.model.annotation.Plural;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Singular;
import io.fabric8.kubernetes.model.annotation.Version;
import org.jspecify.annotations.Nullable;

/** A NodeConfig. */
@Group(MaglevResource.GROUP)
@Version(MaglevResource.VERSION)
@Kind("NodeConfig")
@Singular("nodeconfig")
@Plural("nodeconfigs")
@ShortNames("mnc")
@Categories(MaglevResource.CATEGORY)
@JsonClassDescription(
    "The settings of the Node of the same name, and the ConfigSlices that it serves. The operator"
        + " writes the spec, and the node's agent the status.")
@AdditionalPrinterColumn(name = "Group", jsonPath = ".spec.nodeGroup")
@AdditionalPrinterColumn(
    name = "Retained",
    jsonPath = ".spec.retained",
    type = AdditionalPrinterColumn.Type.BOOLEAN)
@AdditionalPrinterColumn(name = "Warmup", jsonPath = ".status.agent.phase")
@AdditionalPrinterColumn(name = "VPP", jsonPath = ".status.agent.vppVersion")
@AdditionalPrinterColumn(
    name = "Connected",
    jsonPath = ".status.agent.vppConnected",
    type = AdditionalPrinterColumn.Type.BOOLEAN)
@AdditionalPrinterColumn(name = "Fresh", jsonPath = ".status.conditions[?(@.type=='Fresh')].status")
@AdditionalPrinterColumn(name = "Ready", jsonPath = ".status.conditions[?(@.type=='Ready')].status")
@AdditionalPrinterColumn(
    name = "Frontends",
    jsonPath = ".status.frontends",
    type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(
    name = "Programmed",
    jsonPath = ".status.programmed",
    type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(
    name = "Reason",
    jsonPath = ".status.conditions[?(@.type=='Ready')].reason")
@AdditionalPrinterColumn(
    name = "Routes",
    jsonPath = ".status.agent.routes.announced",
    type = AdditionalPrinterColumn.Type.INTEGER,
    priority = 1)
@AdditionalPrinterColumn(
    name = "Announced",
    jsonPath = ".status.conditions[?(@.type=='Announced')].reason",
    priority = 1)
@AdditionalPrinterColumn(
    name = "Revision",
    jsonPath = ".status.revision",
    type = AdditionalPrinterColumn.Type.INTEGER,
    priority = 1)
public final class NodeConfigResource extends MaglevResource<NodeConfigSpec> {
  private @Nullable NodeConfigStatus status;

  public NodeConfigResource() {
    super(NodeConfigSpec.class);
  }

  /** Null if there is none, or none that can be read. */
  @JsonPropertyDescription("What the node's agent last reported.")
  public @Nullable NodeConfigStatus getStatus() {
    return status;
  }

  @JsonSetter("status")
  void readStatus(JsonNode json) {
    status = Json.readOrNull(json, NodeConfigStatus.class);
  }
}
