package io.vppmaglev.crds.v1alpha1;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Size;
import java.util.List;

/** One thing that is wrong with some of a node's backends. */
public record BackendProblem(
    @JsonPropertyDescription(
            "Unreachable if VPP cannot send to them, NotSent if their probes cannot leave the node,"
                + " or Down.")
        @Size(max = 32)
        String reason,
    @JsonPropertyDescription("The cause, for people.") @Size(max = 512) String message,
    @JsonPropertyDescription("The backends, as name.namespace; only the first if they are many.")
        List<String> backends) {
  public static final String UNREACHABLE = "Unreachable";
  public static final String NOT_SENT = "NotSent";
  public static final String DOWN = "Down";

  /** A report has so many problems at most, and their backends' names take so many bytes. */
  public static final int MOST_LISTED = 32;

  public static final int NAME_BYTES = 32 * 1024;
}
