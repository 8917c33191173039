package io.vppmaglev.vpp;

import java.util.function.Supplier;

/** Hears every message of a connection, for metrics and debug logs. It must not block. */
@FunctionalInterface
public interface ApiObserver {
  ApiObserver NONE = (_, _, _, _) -> {};

  /** Which way a message went. */
  enum Direction {
    SEND,
    RECV
  }

  /**
   * Reports one message.
   *
   * @param name without its CRC, such as {@code lb_as_set_weight_reply}
   * @param success false if it could not be sent, did not arrive, or carried an error
   * @param payload its fields in words, worked out only if asked for
   */
  void message(Direction direction, String name, boolean success, Supplier<String> payload);
}
