package io.vppmaglev.vpp;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.net.ConnectException;

/**
 * A call into 64-bit Linux that returns -1 and sets errno when it fails. The numbers and structures
 * that this package passes are the same on x86_64 and aarch64.
 */
final class SystemCall {
  private static final int EINTR = 4;
  private static final int ECONNREFUSED = 111;
  private static final MemoryLayout STATE = Linker.Option.captureStateLayout();
  private static final long ERRNO =
      STATE.byteOffset(MemoryLayout.PathElement.groupElement("errno"));

  static final SystemCall SOCKET = new SystemCall("socket", JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT);
  static final SystemCall CONNECT =
      new SystemCall("connect", JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT);
  static final SystemCall POLL = new SystemCall("poll", JAVA_INT, ADDRESS, JAVA_LONG, JAVA_INT);
  static final SystemCall RECVMSG =
      new SystemCall("recvmsg", JAVA_LONG, JAVA_INT, ADDRESS, JAVA_INT);
  static final SystemCall LSEEK = new SystemCall("lseek", JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT);
  static final SystemCall MMAP =
      new SystemCall(
          "mmap", JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG);
  static final SystemCall MUNMAP = new SystemCall("munmap", JAVA_INT, JAVA_LONG, JAVA_LONG);
  static final SystemCall CLOSE = new SystemCall("close", JAVA_INT, JAVA_INT);

  private final String name;
  private final MethodHandle handle;

  private SystemCall(String name, MemoryLayout result, MemoryLayout... parameters) {
    this.name = name;
    var linker = Linker.nativeLinker();
    handle =
        linker.downcallHandle(
            linker.defaultLookup().findOrThrow(name),
            FunctionDescriptor.of(result, parameters),
            Linker.Option.captureCallState("errno"));
  }

  /** Makes the call, again if a signal interrupts it. */
  long call(Object... arguments) throws IOException {
    try (var arena = Arena.ofConfined()) {
      MemorySegment state = arena.allocate(STATE);
      while (true) {
        long result = invoke(state, arguments);
        if (result != -1) {
          return result;
        }
        int errno = state.get(JAVA_INT, ERRNO);
        if (errno != EINTR) {
          String message = name + " failed with errno " + errno;
          throw errno == ECONNREFUSED ? new ConnectException(message) : new IOException(message);
        }
      }
    }
  }

  /** Makes a call that releases something whatever it reports, and must never be repeated. */
  void release(Object... arguments) {
    try (var arena = Arena.ofConfined()) {
      invoke(arena.allocate(STATE), arguments);
    }
  }

  private long invoke(MemorySegment state, Object[] arguments) {
    try {
      return ((Number) handle.bindTo(state).invokeWithArguments(arguments)).longValue();
    } catch (Throwable e) {
      throw new IllegalStateException("could not call " + name, e);
    }
  }
}
