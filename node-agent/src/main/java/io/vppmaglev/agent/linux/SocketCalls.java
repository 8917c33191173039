package io.vppmaglev.agent.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * The calls on non-blocking TCP sockets, with the memory that they need. For one thread. Netty's
 * own sockets ask the kernel for their family, and build an exception for every refused connect.
 */
public final class SocketCalls {
  private static final int SOCK_STREAM_NONBLOCK_CLOEXEC = 1 | 0x800 | 0x80000;
  public static final int MSG_NOSIGNAL = 0x4000;
  private static final int SOL_SOCKET = 1;
  private static final int SO_ERROR = 4;
  public static final int EAGAIN = 11;
  private static final int EINPROGRESS = 115;
  private static final int SOCKADDR_IN6_BYTES = 28;

  private static final MethodHandle SOCKET =
      Libc.function("socket", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT);
  private static final MethodHandle SETSOCKOPT =
      Libc.function("setsockopt", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_INT);
  private static final MethodHandle GETSOCKOPT =
      Libc.function("getsockopt", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG);
  private static final MethodHandle BIND =
      Libc.function("bind", JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_INT);
  private static final MethodHandle CONNECT =
      Libc.function("connect", JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_INT);
  private static final MethodHandle SEND =
      Libc.function("send", JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT);
  private static final MethodHandle RECV =
      Libc.function("recv", JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT);

  private final MemorySegment state = Arena.ofAuto().allocate(Libc.CALL_STATE);
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(16 << 10).order(ByteOrder.nativeOrder());
  private final long address = MemorySegment.ofBuffer(buffer).address();

  private interface Call {
    long make() throws Throwable;
  }

  /** An address and a port in the kernel's form. */
  public static byte[] endpoint(IpAddress address, int port) {
    return ByteBuffer.allocate(SOCKADDR_IN6_BYTES)
        .order(ByteOrder.nativeOrder())
        .putShort((short) Libc.domain(address.family()))
        .order(ByteOrder.BIG_ENDIAN)
        .putShort((short) port)
        .put(address.family() == Family.IPV4 ? 4 : 8, address.inet().getAddress())
        .array();
  }

  /** What {@link #receive} fills. Every other call may overwrite it. */
  public ByteBuffer buffer() {
    return buffer;
  }

  public int open(Family family) throws Libc.Errno {
    return call(
        0,
        () ->
            (int) SOCKET.invokeExact(state, Libc.domain(family), SOCK_STREAM_NONBLOCK_CLOEXEC, 0));
  }

  public void setOption(int socket, int level, int option, int value) throws Libc.Errno {
    buffer.putInt(0, value);
    call(
        0,
        () -> (int) SETSOCKOPT.invokeExact(state, socket, level, option, address, Integer.BYTES));
  }

  public void bind(int socket, byte[] endpoint) throws Libc.Errno {
    buffer.put(0, endpoint);
    call(0, () -> (int) BIND.invokeExact(state, socket, address, endpoint.length));
  }

  /** Begins to connect. */
  public void connect(int socket, byte[] endpoint) throws Libc.Errno {
    buffer.put(0, endpoint);
    call(EINPROGRESS, () -> (int) CONNECT.invokeExact(state, socket, address, endpoint.length));
  }

  /** Throws what a connect has failed with. */
  public void finishConnect(int socket) throws Libc.Errno {
    buffer.putInt(Integer.BYTES, Integer.BYTES);
    call(
        0,
        () ->
            (int)
                GETSOCKOPT.invokeExact(
                    state, socket, SOL_SOCKET, SO_ERROR, address, address + Integer.BYTES));
    if (buffer.getInt(0) != 0) {
      throw Libc.errno(buffer.getInt(0));
    }
  }

  /** How many of the bytes from an offset on the socket took, which may be none. */
  public int send(int socket, byte[] bytes, int offset) throws Libc.Errno {
    int length = Math.min(bytes.length - offset, buffer.capacity());
    buffer.put(0, bytes, offset, length);
    return Math.max(
        0,
        call(
            EAGAIN,
            () -> (long) SEND.invokeExact(state, socket, address, (long) length, MSG_NOSIGNAL)));
  }

  /**
   * How many bytes came into the buffer at an offset: 0 at the end, and -1 if none are there yet.
   */
  public int receive(int socket, int offset) throws Libc.Errno {
    long room = (long) buffer.capacity() - Objects.checkIndex(offset, buffer.capacity());
    return call(EAGAIN, () -> (long) RECV.invokeExact(state, socket, address + offset, room, 0));
  }

  /**
   * The result, which is -1 for the one errno that is no failure. Nothing here blocks, so no signal
   * interrupts.
   */
  private int call(int harmless, Call call) throws Libc.Errno {
    long result;
    try {
      result = call.make();
    } catch (Throwable e) {
      throw Libc.unchecked(e);
    }
    if (result < 0 && state.get(JAVA_INT, Libc.ERRNO) != harmless) {
      throw Libc.errno(state.get(JAVA_INT, Libc.ERRNO));
    }
    return (int) result;
  }
}
