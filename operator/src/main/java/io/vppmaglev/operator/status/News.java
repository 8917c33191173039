package io.vppmaglev.operator.status;

import static java.util.stream.Collectors.toSet;

import com.google.common.collect.Sets;
import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A change of a condition that is worth an Event. */
public record News(boolean warning, String reason, String message) {
  /** These pass by themselves, or repeat what another condition says. */
  private static final Set<Reason> QUIET =
      EnumSet.of(
          Reason.PENDING,
          Reason.NO_VERDICT,
          Reason.NOT_CHECKED,
          Reason.NOT_ACCEPTED,
          Reason.UNUSED,
          Reason.NO_ROUTES,
          Reason.UNMONITORED);

  private static final Set<Reason> GOOD =
      EnumSet.of(
          Reason.ACCEPTED,
          Reason.RESOLVED_REFS,
          Reason.PROGRAMMED,
          Reason.READY,
          Reason.WEIGHTS_HONOURED,
          Reason.NOT_OVERRIDDEN,
          Reason.ANNOUNCED,
          Reason.SELECTED,
          Reason.FRESH);

  private static final Set<Reason> ASKED_FOR =
      EnumSet.of(Reason.OUT_OF_SERVICE, Reason.DRAINED, Reason.RELEASED);

  private static final Set<String> UNREMARKABLE =
      Sets.union(QUIET, GOOD).stream().map(Conditions::spelled).collect(toSet());

  /**
   * Each trouble that starts or ends, once, and a Frontend or node that becomes ready. A Backend
   * that comes up for the first time is no news: there are thousands.
   */
  public static List<News> of(
      String kind, @Nullable List<StatusCondition> before, List<Verdict> verdicts) {
    var news = new LinkedHashMap<Reason, News>();
    for (Verdict verdict : verdicts) {
      Reason reason = verdict.reason();
      var stored = new ResourceStatus(null, before);
      Optional<String> last =
          stored
              .condition(Conditions.spelled(verdict.type()))
              .or(
                  () ->
                      verdict
                          .type()
                          .alternative()
                          .map(Conditions::spelled)
                          .flatMap(stored::condition))
              .map(StatusCondition::reason);
      boolean noteworthy =
          !GOOD.contains(reason)
              || last.filter(was -> !UNREMARKABLE.contains(was)).isPresent()
              || (reason == Reason.READY && !kind.equals("Backend"));
      if (noteworthy
          && !QUIET.contains(reason)
          && !last.equals(Optional.of(Conditions.spelled(reason)))) {
        news.putIfAbsent(
            reason,
            new News(
                !GOOD.contains(reason) && !ASKED_FOR.contains(reason),
                Conditions.spelled(reason),
                verdict.message()));
      }
    }
    return List.copyOf(news.values());
  }
}
