package io.vppmaglev.agent.linux;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An rtnetlink socket, for the thread that opened it. The kernel answers inside the system call, so
 * there is never a reply to wait for.
 */
public final class NetlinkSocket implements AutoCloseable {
  /** The kernel fills at most 32 KiB of a datagram. */
  private static final long DATAGRAM_BYTES = 64 << 10;

  private static final int NLM_F_REQUEST = 1;
  private static final int SOL_NETLINK = 270;
  private static final int NETLINK_GET_STRICT_CHK = 12;

  private static final MethodHandle SEND =
      Libc.function("send", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT);
  private static final MethodHandle RECV =
      Libc.function("recv", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT);
  private static final MethodHandle SETSOCKOPT =
      Libc.function("setsockopt", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT);

  private final int descriptor;
  private final Arena memory = Arena.ofConfined();
  private final MemorySegment datagram = memory.allocate(DATAGRAM_BYTES, Integer.BYTES);
  private int sequence;

  private NetlinkSocket(int descriptor) {
    this.descriptor = descriptor;
  }

  /** Opens a socket in the namespace, if there is one. Only for platform threads. */
  public static NetlinkSocket open(Optional<String> netns) throws IOException {
    int descriptor = Netns.inside(netns, Libc::routeSocket);
    try {
      // Makes the kernel filter dumps, on a host that may hold the Internet's routes.
      Libc.call(
          (arena, state) ->
              (int)
                  SETSOCKOPT.invokeExact(
                      state,
                      descriptor,
                      SOL_NETLINK,
                      NETLINK_GET_STRICT_CHK,
                      arena.allocateFrom(JAVA_INT, 1),
                      Integer.BYTES));
    } catch (Libc.Errno _) {
      // Before Linux 4.20 a dump holds everything, and its reader has to choose.
    }
    return new NetlinkSocket(descriptor);
  }

  /**
   * Sends a request for a dump or an acknowledgement, and reads to the end of the answer.
   *
   * @param replies is shown the body of each message, which is valid only during the call
   * @throws Libc.Errno also for the kernel's refusal of the request
   */
  public void exchange(int type, int flags, ByteBuffer body, Consumer<ByteBuffer> replies)
      throws Libc.Errno {
    int length = NetlinkReplies.HEADER_BYTES + body.remaining();
    view()
        .putInt(length)
        .putShort((short) type)
        .putShort((short) (flags | NLM_F_REQUEST))
        .putInt(++sequence)
        .putInt(0)
        .put(body);
    transfer(SEND, length);
    boolean ended = false;
    while (!ended) {
      ended = NetlinkReplies.read(view().limit(transfer(RECV, DATAGRAM_BYTES)), sequence, replies);
    }
  }

  /** Messages and attributes start at multiples of four bytes. */
  public static int aligned(int length) {
    return (length + 3) & ~3;
  }

  private int transfer(MethodHandle direction, long bytes) throws Libc.Errno {
    return Libc.call(
        (_, state) -> (int) (long) direction.invokeExact(state, descriptor, datagram, bytes, 0));
  }

  private ByteBuffer view() {
    return datagram.asByteBuffer().order(ByteOrder.nativeOrder());
  }

  @Override
  public void close() throws IOException {
    memory.close();
    Libc.close(descriptor);
  }
}
