package io.vppmaglev.agent.linux;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import com.google.common.base.Throwables;
import io.vppmaglev.core.net.Family;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The few Linux calls that neither the JDK nor Netty offers. */
public final class Libc {
  private static final int O_CLOEXEC = 0x80000;
  private static final int CLONE_NEWNET = 0x40000000;
  private static final int AF_INET = 2;
  private static final int AF_INET6 = 10;
  private static final int SOCK_RAW_NONBLOCK = 3 | 0x800;
  private static final int IPPROTO_ICMP = 1;
  private static final int IPPROTO_ICMPV6 = 58;
  private static final int AF_NETLINK = 16;
  private static final int NETLINK_ROUTE = 0;
  private static final int EPERM = 1;
  private static final int EPIPE = 32;
  private static final int ECONNRESET = 104;

  static final MemoryLayout CALL_STATE = Linker.Option.captureStateLayout();
  static final long ERRNO = CALL_STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno"));
  private static final MethodHandle OPEN = function("open", JAVA_INT, ADDRESS, JAVA_INT);
  private static final MethodHandle CLOSE = function("close", JAVA_INT, JAVA_INT);
  private static final MethodHandle SETNS = function("setns", JAVA_INT, JAVA_INT, JAVA_INT);
  private static final MethodHandle SOCKET =
      function("socket", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT);
  private static final MethodHandle STRERROR = function("strerror", ADDRESS, JAVA_INT);

  private static final Map<Integer, String> WORDS = new ConcurrentHashMap<>();

  private Libc() {}

  /** A call that failed, with the C library's words for it in lower case. */
  public static final class Errno extends IOException {
    private final int number;

    private Errno(int number, String words) {
      super(words);
      this.number = number;
    }

    public int number() {
      return number;
    }

    public boolean isNotPermitted() {
      return number == EPERM;
    }

    /** Whether the peer had accepted the connection, and then ended it. */
    public boolean isHangUp() {
      return number == ECONNRESET || number == EPIPE;
    }

    /** It is an answer of the kernel's, and may come thousands of times a second. */
    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  interface Call {
    int make(Arena arena, MemorySegment state) throws Throwable;
  }

  static int openForReading(String path) throws Errno {
    return call(
        (arena, state) -> (int) OPEN.invokeExact(state, arena.allocateFrom(path), O_CLOEXEC));
  }

  public static void close(int descriptor) throws Errno {
    call((_, state) -> (int) CLOSE.invokeExact(state, descriptor));
  }

  static void setNetns(int descriptor) throws Errno {
    call((_, state) -> (int) SETNS.invokeExact(state, descriptor, CLONE_NEWNET));
  }

  public static int icmpSocket(Family family) throws IOException {
    int protocol = family == Family.IPV4 ? IPPROTO_ICMP : IPPROTO_ICMPV6;
    try {
      return call(
          (_, state) ->
              (int)
                  SOCKET.invokeExact(
                      state, domain(family), SOCK_RAW_NONBLOCK | O_CLOEXEC, protocol));
    } catch (Errno e) {
      throw new IOException(
          "open raw socket: "
              + e.getMessage()
              + (e.isNotPermitted() ? " (maglevd needs CAP_NET_RAW)" : ""));
    }
  }

  /** A netlink socket for routes, which never waits for a reply. */
  static int routeSocket() throws Errno {
    return call(
        (_, state) ->
            (int)
                SOCKET.invokeExact(
                    state, AF_NETLINK, SOCK_RAW_NONBLOCK | O_CLOEXEC, NETLINK_ROUTE));
  }

  static int call(Call call) throws Errno {
    int number;
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment state = arena.allocate(CALL_STATE);
      int result = call.make(arena, state);
      if (result >= 0) {
        return result;
      }
      number = state.get(JAVA_INT, ERRNO);
    } catch (Throwable e) {
      throw unchecked(e);
    }
    throw errno(number);
  }

  public static Errno errno(int number) {
    return new Errno(number, WORDS.computeIfAbsent(number, Libc::words));
  }

  private static String words(int number) {
    try (Arena arena = Arena.ofConfined()) {
      var words = (MemorySegment) STRERROR.invokeExact(arena.allocate(CALL_STATE), number);
      return words.reinterpret(Integer.MAX_VALUE).getString(0).toLowerCase(Locale.ROOT);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static int domain(Family family) {
    return family == Family.IPV4 ? AF_INET : AF_INET6;
  }

  static IllegalStateException unchecked(Throwable failure) {
    Throwables.throwIfUnchecked(failure);
    return new IllegalStateException(failure);
  }

  static MethodHandle function(String name, MemoryLayout result, MemoryLayout... arguments) {
    Linker linker = Linker.nativeLinker();
    return linker.downcallHandle(
        linker.defaultLookup().findOrThrow(name),
        FunctionDescriptor.of(result, arguments),
        Linker.Option.captureCallState("errno"));
  }
}
