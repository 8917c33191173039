package io.vppmaglev.vpp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;

/** The socket on which VPP hands each client the descriptor of its stats segment, then hangs up. */
final class StatsSocket {
  private static final short AF_UNIX = 1;
  private static final int SOCK_SEQPACKET = 5;
  private static final int SOCK_NONBLOCK = 0x800;
  private static final int SOCK_CLOEXEC = 0x80000;
  private static final int MSG_CMSG_CLOEXEC = 0x40000000;
  private static final int SOL_SOCKET = 1;
  private static final int SCM_RIGHTS = 1;
  private static final short POLLIN = 1;
  private static final int MAX_PATH_BYTES = 107;

  /** A cmsghdr and one descriptor, unpadded, so that the kernel discards any further ones. */
  private static final long CONTROL_BYTES = 20;

  /** How soon an interrupt is noticed. */
  private static final int POLL_MILLIS = 50;

  private StatsSocket() {}

  static Descriptor fetchDescriptor(Path path, Duration timeout) throws IOException {
    try (var arena = Arena.ofConfined();
        var socket =
            new Descriptor(
                (int)
                    SystemCall.SOCKET.call(
                        AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0))) {
      connect(socket, path, arena);
      if (!awaitMessage(socket, timeout, arena)) {
        throw new SocketTimeoutException(
            "VPP did not answer at %s within %d ms".formatted(path, timeout.toMillis()));
      }
      try {
        return receive(socket, arena);
      } catch (IOException e) {
        throw new IOException(
            "got no stats segment from VPP at " + path + ": " + e.getMessage(), e);
      }
    }
  }

  // Never waits: a Unix socket connects at once, or fails at once if its listener's queue is full.
  private static void connect(Descriptor socket, Path path, Arena arena) throws IOException {
    byte[] name = path.toString().getBytes(UTF_8);
    if (name.length > MAX_PATH_BYTES) {
      throw new IOException(
          "cannot connect to VPP at %s: the path is longer than %d bytes"
              .formatted(path, MAX_PATH_BYTES));
    }
    MemorySegment address =
        arena.allocate(Short.BYTES + MAX_PATH_BYTES + 1, Short.BYTES); // sockaddr_un
    address.set(JAVA_SHORT, 0, AF_UNIX);
    address.asSlice(Short.BYTES).copyFrom(MemorySegment.ofArray(name));
    try {
      SystemCall.CONNECT.call(socket.number(), address, (int) address.byteSize());
    } catch (IOException e) {
      throw ConnectFailure.explain(path, "statseg", e);
    }
  }

  private static boolean awaitMessage(Descriptor socket, Duration timeout, Arena arena)
      throws IOException {
    MemorySegment wanted = arena.allocate(8, Integer.BYTES); // pollfd
    wanted.set(JAVA_INT, 0, socket.number());
    wanted.set(JAVA_SHORT, 4, POLLIN);
    long deadline = System.nanoTime() + timeout.toNanos();
    for (long left = timeout.toNanos(); left > 0; left = deadline - System.nanoTime()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("interrupted while waiting for VPP");
      }
      if (SystemCall.POLL.call(wanted, 1L, Math.clamp(left / 1_000_000, 1, POLL_MILLIS)) > 0) {
        return true;
      }
    }
    return false;
  }

  private static Descriptor receive(Descriptor socket, Arena arena) throws IOException {
    MemorySegment control = arena.allocate(CONTROL_BYTES, Long.BYTES);
    MemorySegment message = arena.allocate(56, Long.BYTES); // msghdr, with no room for data
    message.set(ADDRESS, 32, control);
    message.set(JAVA_LONG, 40, CONTROL_BYTES);
    SystemCall.RECVMSG.call(socket.number(), message, MSG_CMSG_CLOEXEC);
    if (control.get(JAVA_LONG, 0) != CONTROL_BYTES
        || control.get(JAVA_INT, 8) != SOL_SOCKET
        || control.get(JAVA_INT, 12) != SCM_RIGHTS) {
      throw new IOException("no descriptor arrived");
    }
    return new Descriptor(control.get(JAVA_INT, 16));
  }
}
