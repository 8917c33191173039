package io.vppmaglev.agent.probe;

import io.vppmaglev.agent.linux.Netns;
import java.io.IOException;
import java.util.Optional;

/** A probe could not leave this host, which says nothing about its backend. */
final class NotSentException extends IOException {
  NotSentException(String message) {
    super(message);
  }

  /** Opens a probe's socket. Whatever goes wrong there is this host's fault. */
  static <T> T whileOpening(Optional<String> netns, Netns.Opener<T> opener)
      throws NotSentException {
    try {
      return Netns.inside(netns, opener);
    } catch (IOException e) {
      throw new NotSentException(SocketError.describe(e));
    }
  }
}
