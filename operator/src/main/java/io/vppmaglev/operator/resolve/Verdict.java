package io.vppmaglev.operator.resolve;

import static java.util.Comparator.comparingInt;

import io.vppmaglev.core.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A condition, without the bookkeeping. */
public record Verdict(Type type, Reason reason, String message) {
  private static final int LONGEST_MESSAGE = 1024;

  /** The conditions that the operator sets. */
  public enum Type {
    ACCEPTED,
    RESOLVED_REFS,
    PROGRAMMED,
    READY,
    /**
     * Stands in place of READY on a Backend that is not meant to serve. GitOps tools wait for any
     * Ready to be True.
     */
    IN_SERVICE,
    WEIGHTS_HONOURED,
    OVERRIDDEN,
    ANNOUNCED,
    SELECTED,
    FRESH;

    /** The type that this one stands in place of. */
    public Optional<Type> alternative() {
      return switch (this) {
        case READY -> Optional.of(IN_SERVICE);
        case IN_SERVICE -> Optional.of(READY);
        default -> Optional.empty();
      };
    }
  }

  static final Verdict ACCEPTED = accepted(Reason.ACCEPTED, "the spec is valid");
  static final Verdict RESOLVED = refs(Reason.RESOLVED_REFS, "every reference resolves");
  static final Verdict NOT_CHECKED = refs(Reason.NOT_CHECKED, "the spec is invalid");

  public Verdict {
    message = Text.shorten(message, LONGEST_MESSAGE);
  }

  static Verdict accepted(Reason reason, String message) {
    return new Verdict(Type.ACCEPTED, reason, message);
  }

  static Verdict invalid(IllegalArgumentException failure) {
    return accepted(Reason.INVALID, String.valueOf(failure.getMessage()));
  }

  static Verdict refs(Reason reason, String message) {
    return new Verdict(Type.RESOLVED_REFS, reason, message);
  }

  static Verdict programmed(Reason reason, String message) {
    return new Verdict(Type.PROGRAMMED, reason, message);
  }

  /** The first that is False, else Unknown, else True with a reservation, else the first. */
  public static Optional<Verdict> worst(Stream<Verdict> verdicts) {
    return verdicts.min(
        comparingInt(
                (Verdict verdict) ->
                    List.of("False", "Unknown", "True").indexOf(verdict.reason.status()))
            .thenComparing(verdict -> verdict.reason.name().equals(verdict.type.name())));
  }

  /** The same verdict, with a further clause. */
  public Verdict and(String clause) {
    return new Verdict(type, reason, message + "; " + clause);
  }
}
