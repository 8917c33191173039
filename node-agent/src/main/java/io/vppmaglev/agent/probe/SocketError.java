package io.vppmaglev.agent.probe;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the errors of socket calls, which each transport words in its own way. */
final class SocketError {
  /** EMFILE, ENFILE, ENOMEM, ENOBUFS, EPERM, and the two that mean that no port is free. */
  private static final Pattern LOCAL =
      Pattern.compile(
          "too many open files|cannot allocate memory|no buffer space|address already in use|cannot"
              + " assign requested address|operation not permitted");

  private static final Pattern NOISE =
      Pattern.compile("^[\\w ]+\\(\\.\\.\\) failed(?: with error\\(-?\\d+\\))?: |: /\\S+$");

  /** When many backends fail at once, they all say the same few things. */
  private static final LoadingCache<String, Reading> READINGS =
      CacheBuilder.newBuilder().maximumSize(256).build(CacheLoader.from(SocketError::read));

  private record Reading(boolean local, String cause) {}

  private SocketError() {}

  private static Reading read(String message) {
    String cause = NOISE.matcher(message).replaceAll("");
    return new Reading(
        LOCAL.matcher(message.toLowerCase(Locale.ROOT)).find(),
        cause.matches("[A-Z][a-z].*")
            ? Character.toLowerCase(cause.charAt(0)) + cause.substring(1)
            : cause);
  }

  /**
   * Whether this host kept the probe from leaving, as opposed to the backend being out of reach.
   */
  static boolean isLocal(Throwable error) {
    return error instanceof NotSentException || READINGS.getUnchecked(Text.reason(error)).local;
  }

  /** The cause without the name of the call, such as "connection refused". */
  static String describe(Throwable error) {
    return READINGS.getUnchecked(Text.reason(error)).cause;
  }

  /** Tells a source address that this host lacks from the same errno on connect: no free port. */
  static NotSentException ofBind(IpAddress source, Throwable error) {
    String cause = describe(error);
    return new NotSentException(
        cause.startsWith("cannot assign")
            ? "the source address " + source + " is not on this host"
            : cause);
  }
}
