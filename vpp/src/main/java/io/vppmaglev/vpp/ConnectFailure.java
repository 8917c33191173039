package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Puts a failed connect into words that say what to do about it. */
final class ConnectFailure {
  private ConnectFailure() {}

  /** The section is the one of startup.conf that names the socket. */
  static IOException explain(Path socket, String section, IOException cause) {
    return new IOException(
        "cannot connect to VPP at " + socket + ": " + why(socket, section, cause), cause);
  }

  // The system's own messages depend on the locale, so the file is asked instead.
  private static String why(Path socket, String section, IOException cause) {
    String denied = "permission denied; run as a member of the group that owns the socket";
    try {
      if (!Files.readAttributes(socket, BasicFileAttributes.class).isOther()) {
        return "it is not a socket";
      }
    } catch (NoSuchFileException _) {
      return "no such socket; is VPP running, with this path in its " + section + " section?";
    } catch (AccessDeniedException _) {
      return denied;
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
    if (cause instanceof ConnectException) {
      return "nothing listens on the socket; is VPP running?";
    }
    if (!Files.isWritable(socket)) {
      return denied;
    }
    return "it takes no connection (" + cause.getMessage() + ")";
  }
}
