package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Kubernetes' label selector, with bounds. */
public record Selector(
    @JsonPropertyDescription("Labels that must all be present, with these values.")
        @Size(max = 64)
        @Holds(Form.LABEL_VALUE)
        @Nullable Map<String, String> matchLabels,
    @JsonPropertyDescription("Requirements that must all hold.") @Size(max = 64)
        @Nullable List<Requirement> matchExpressions) {

  /** How a requirement compares. */
  public enum Operator {
    @JsonProperty("In")
    IN,
    @JsonProperty("NotIn")
    NOT_IN,
    @JsonProperty("Exists")
    EXISTS,
    @JsonProperty("DoesNotExist")
    DOES_NOT_EXIST
  }

  /** A condition on one label. */
  @ValidationRule(
      value = "(self.operator in ['In', 'NotIn']) == (has(self.values) && size(self.values) > 0)",
      message = Requirement.RULE)
  public record Requirement(
      @JsonPropertyDescription("The label's key.") @Size(min = 1, max = 317) String key,
      @JsonPropertyDescription("How the label relates to values.") Operator operator,
      @JsonPropertyDescription("The values for In and NotIn.")
          @Size(max = 256)
          @Holds(Form.LABEL_VALUE)
          @Nullable List<String> values) {
    private static final String RULE =
        "In and NotIn need values; Exists and DoesNotExist take none";

    private boolean matches(Map<String, String> labels) {
      String value = labels.get(key);
      boolean listed = value != null && Fields.orEmpty(values).contains(value);
      return switch (operator) {
        case IN -> listed;
        case NOT_IN -> !listed;
        case EXISTS -> value != null;
        case DOES_NOT_EXIST -> value == null;
      };
    }
  }

  public boolean matches(Map<String, String> labels) {
    return (matchLabels == null || labels.entrySet().containsAll(matchLabels.entrySet()))
        && Fields.orEmpty(matchExpressions).stream().allMatch(each -> each.matches(labels));
  }

  void check(String place) {
    for (Requirement each : Fields.orEmpty(matchExpressions)) {
      boolean compares = each.operator() == Operator.IN || each.operator() == Operator.NOT_IN;
      if (compares == Fields.orEmpty(each.values()).isEmpty()) {
        throw Fields.invalid(place + ".matchExpressions", Requirement.RULE);
      }
    }
  }
}
