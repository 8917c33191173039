package io.vppmaglev.operator.status;

import com.google.common.base.CaseFormat;
import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.operator.resolve.Verdict;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bookkeeping of conditions. */
public final class Conditions {
  private Conditions() {}

  /**
   * The status that says the verdicts. It equals the stored one if that says them already, and it
   * keeps conditions of other types, which are someone else's.
   */
  public static ResourceStatus merge(
      @Nullable ResourceStatus stored, long generation, List<Verdict> verdicts, Instant now) {
    return new ResourceStatus(
        generation, merge(stored == null ? null : stored.conditions(), verdicts, generation, now));
  }

  /** The same for a bare list of conditions. */
  public static List<StatusCondition> merge(
      @Nullable List<StatusCondition> stored,
      List<Verdict> verdicts,
      long generation,
      Instant now) {
    var byType = new LinkedHashMap<String, StatusCondition>();
    if (stored != null) {
      stored.forEach(condition -> byType.put(condition.type(), condition));
    }
    for (Verdict verdict : verdicts) {
      verdict.type().alternative().map(Conditions::spelled).ifPresent(byType::remove);
      String status = verdict.reason().status();
      byType.compute(
          spelled(verdict.type()),
          (type, last) ->
              new StatusCondition(
                  type,
                  status,
                  spelled(verdict.reason()),
                  verdict.message(),
                  generation,
                  last != null && last.status().equals(status)
                      ? last.lastTransitionTime()
                      : now.truncatedTo(ChronoUnit.SECONDS).toString()));
    }
    return List.copyOf(byType.values());
  }

  /** A type or reason as resources show it. */
  public static String spelled(Enum<?> constant) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, constant.name());
  }
}
