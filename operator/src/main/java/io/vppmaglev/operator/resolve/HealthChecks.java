package io.vppmaglev.operator.resolve;

import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.HealthCheckResource;
import io.vppmaglev.crds.v1alpha1.HealthCheckSpec;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every check in its last valid form. A broken or deleted one stays while a served backend uses it.
 */
final class HealthChecks {
  private final Map<String, HealthCheckSpec> usable;
  private final Map<String, Boolean> validity = new HashMap<>();
  private final Map<Subject, List<Verdict>> verdicts = new HashMap<>();

  HealthChecks(List<HealthCheckResource> resources, Published published) {
    usable = new HashMap<>(published.healthChecks());
    for (HealthCheckResource resource : resources) {
      String name = resource.qualifiedName();
      Verdict verdict = Verdict.ACCEPTED;
      try {
        var _ = resource.spec().toConfig();
        usable.put(name, resource.spec());
      } catch (IllegalArgumentException e) {
        verdict =
            usable.containsKey(name)
                ? Verdict.invalid(e).and("its last valid form stays in use")
                : Verdict.invalid(e);
      }
      validity.put(name, verdict.equals(Verdict.ACCEPTED));
      verdicts.put(Subject.of(resource), List.of(verdict));
    }
  }

  Map<String, HealthCheckSpec> usable() {
    return usable;
  }

  Map<Subject, List<Verdict>> verdicts() {
    return verdicts;
  }

  /** What is wrong with a reference to a check. */
  Optional<Verdict> fault(String name, String namespace) {
    Boolean valid = validity.get(MaglevResource.qualify(name, namespace));
    if (valid == null) {
      return Optional.of(
          Verdict.refs(Reason.HEALTH_CHECK_NOT_FOUND, "no HealthCheck " + Text.quote(name)));
    }
    return valid
        ? Optional.empty()
        : Optional.of(
            Verdict.refs(
                Reason.HEALTH_CHECK_INVALID, "HealthCheck " + Text.quote(name) + " is invalid"));
  }
}
