package io.vppmaglev.operator.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.ResourceStatus;
import io.vppmaglev.crds.v1alpha1.StatusCondition;
import io.vppmaglev.operator.resolve.Reason;
import io.vppmaglev.operator.resolve.Verdict;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class ConditionsTest {
  private static ResourceStatus merge(
      ResourceStatus stored, long generation, Reason reason, long second) {
    return Conditions.merge(
        stored,
        generation,
        List.of(new Verdict(Verdict.Type.PROGRAMMED, reason, "why")),
        Instant.ofEpochSecond(second, 5));
  }

  @Test
  void transitionTimeMovesOnlyWhenTheStatusFlips() {
    ResourceStatus pending = merge(null, 1, Reason.PENDING, 1);
    assertThat(merge(pending, 1, Reason.PENDING, 2)).isEqualTo(pending);
    assertThat(merge(pending, 2, Reason.NO_NODES, 3).conditions())
        .containsExactly(
            new StatusCondition(
                "Programmed", "False", "NoNodes", "why", 2L, "1970-01-01T00:00:01Z"));
    assertThat(merge(pending, 1, Reason.PROGRAMMED, 4).conditions())
        .extracting(StatusCondition::lastTransitionTime)
        .containsExactly("1970-01-01T00:00:04Z");
  }

  @Test
  void conditionsOfOthersStay() {
    var theirs = new StatusCondition("Audited", "True", "Yes", "", null, "1970-01-01T00:00:00Z");
    assertThat(merge(new ResourceStatus(null, List.of(theirs)), 1, Reason.PENDING, 1).conditions())
        .hasSize(2)
        .contains(theirs);
  }

  @ParameterizedTest
  @EnumSource
  void everyReasonIsDocumented(Reason reason) {
    assertThat(Path.of(System.getProperty("project.root"), "docs/reference/status.md"))
        .content(UTF_8)
        .contains("`" + Conditions.spelled(reason) + "`");
  }
}
