package io.vppmaglev.agent.probe;

import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.util.Optional;

/**
 * Makes sockets in a named network namespace. The thread enters for each socket and leaves at once:
 * staying would keep a deleted namespace alive, and go on probing from it.
 */
final class Netns {
  private static int home = -1;

  private Netns() {}

  /** Something that makes a socket. */
  interface Opener<T> {
    T open() throws IOException;
  }

  /** Runs the opener in the namespace, if there is one. Only for platform threads. */
  static <T> T inside(Optional<String> name, Opener<T> opener) throws IOException {
    if (name.isEmpty()) {
      return opener.open();
    }
    int back = home();
    enter(name.get());
    try {
      return opener.open();
    } finally {
      Libc.setNetns(back);
    }
  }

  private static void enter(String name) throws IOException {
    try {
      int namespace = Libc.openForReading("/var/run/netns/" + name);
      try {
        Libc.setNetns(namespace);
      } finally {
        Libc.close(namespace);
      }
    } catch (Libc.Errno e) {
      String hint = e.isNotPermitted() ? " (maglevd needs CAP_SYS_ADMIN)" : "";
      throw new IOException("enter netns " + Text.quote(name) + ": " + e.getMessage() + hint);
    }
  }

  private static synchronized int home() throws IOException {
    if (home < 0) {
      home = Libc.openForReading("/proc/thread-self/ns/net");
    }
    return home;
  }
}
