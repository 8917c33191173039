package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.schema.Holds;
import io.vppmaglev.crds.schema.Holds.Form;
import io.vppmaglev.crds.schema.KeyedBy;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One failover tier. */
@ValidationRule(
    value = "has(self.backends) && size(self.backends) > 0 || has(self.backendSelector)",
    message = "a pool needs backends or a backendSelector")
public record PoolSpec(
    @JsonPropertyDescription("The pool's name, unique in its frontend.") @Size(min = 1, max = 63)
        String name,
    @JsonPropertyDescription("Backends in this namespace, by name.")
        @KeyedBy("name")
        @Size(max = 2048)
        @Nullable List<Member> backends,
    @JsonPropertyDescription(
            "Adds the Backends in this namespace whose labels match, at weight 100 unless backends"
                + " lists them too. An empty selector matches all.")
        @Nullable Selector backendSelector) {

  /** A backend that a pool lists. */
  public record Member(
      @JsonPropertyDescription("The name of a Backend.") @Holds(Form.RESOURCE_NAME) String name,
      @JsonPropertyDescription(
              "Its share of new flows, relative to the rest of the pool. 0 gives it none.")
          @Default("100")
          @Min(0)
          @Max(100)
          @Nullable Integer weight) {}

  Pool toConfig(String place) {
    var weights = new TreeMap<String, Weight>();
    for (Member member : Fields.orEmpty(backends)) {
      String at = place + ".backends[" + weights.size() + "]";
      Weight weight =
          Fields.at(
              at, () -> Optional.ofNullable(member.weight()).map(Weight::new).orElse(Weight.FULL));
      if (weights.put(member.name(), weight) != null) {
        throw Fields.invalid(at, Text.quote(member.name()) + " is listed twice");
      }
    }
    if (backendSelector != null) {
      backendSelector.check(place + ".backendSelector");
    } else if (weights.isEmpty()) {
      throw Fields.invalid(place, "a pool needs backends or a backendSelector");
    }
    return Fields.at(place, () -> new Pool(name, weights));
  }
}
