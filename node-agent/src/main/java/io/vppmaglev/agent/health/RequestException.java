package io.vppmaglev.agent.health;

import io.vppmaglev.core.text.Suggestion;
import io.vppmaglev.core.text.Text;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/** A request that cannot be met, with a sentence for whoever made it. */
public final class RequestException extends RuntimeException {
  /** Why not. */
  public enum Kind {
    NOT_FOUND,
    INVALID,
    /** Not in the present state; something else must happen first. */
    REFUSED,
    /** Not now; the same request may work later. */
    UNAVAILABLE
  }

  private final Kind kind;

  public RequestException(Kind kind, String sentence) {
    super(sentence, null, false, false);
    this.kind = kind;
  }

  public static RequestException noConfig() {
    return new RequestException(Kind.UNAVAILABLE, "no config has arrived yet");
  }

  /** Makes a value from a request's field, passing on its constructor's complaint. */
  public static <T> T valid(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw new RequestException(Kind.INVALID, Text.reason(e));
    }
  }

  /** The value under a name, or an exception that suggests the nearest name. */
  public static <T> T find(String what, String name, Map<String, T> known) {
    T value = known.get(name);
    if (value == null) {
      throw new RequestException(
          Kind.NOT_FOUND,
          what + " " + Text.quote(name) + " not found" + Suggestion.forWord(name, known.keySet()));
    }
    return value;
  }

  /**
   * Waits for another thread's reply, a minute at most, and throws what that thread refused with.
   */
  public static <T> T await(CompletableFuture<T> reply) {
    try {
      return reply.orTimeout(1, TimeUnit.MINUTES).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof RequestException refusal) {
        throw refusal;
      }
      throw new RequestException(
          Kind.UNAVAILABLE,
          e.getCause() instanceof TimeoutException
              ? "not finished after a minute"
              : Text.reason(e));
    }
  }

  public Kind kind() {
    return kind;
  }
}
