package io.vppmaglev.lab.fabric;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.vpp.linux.Libc;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;

/**
 * Does what a GRE device would, on kernels that have none: takes GRE of both families from raw
 * sockets, and hands what is inside to the kernel through a TUN device.
 */
public final class GreUnwrapper implements AutoCloseable {
  static final Path TUN = Path.of("/dev/net/tun");

  private static final String DEVICE = "unwrapped";
  private static final int AF_INET = 2;
  private static final int AF_INET6 = 10;
  private static final int SOCK_RAW = 3;
  private static final int GRE = 47;
  private static final int O_RDWR = 2;
  private static final long TUNSETIFF = 0x400454caL;
  private static final short IFF_TUN = 1;
  private static final short POLLIN = 1;
  private static final int CLOSE_CHECK_MILLIS = 50;
  private static final int MAX_PACKET_BYTES = 65_535;

  private final int tun;
  private final List<Thread> readers;
  private volatile boolean closed;

  public GreUnwrapper(Netns netns) {
    tun = netns.enter(GreUnwrapper::createDevice);
    netns.ip("link", "set", DEVICE, "up");
    readers = List.of(startReader(netns, AF_INET), startReader(netns, AF_INET6));
  }

  /** Unwraps in the namespace that the argument names, until it is killed. */
  public static void main(String[] args) throws InterruptedException {
    try (var _ = new GreUnwrapper(Netns.named(args[0]))) {
      Thread.currentThread().join();
    }
  }

  /** Whether the kernel can make GRE devices, and so needs no stand-in. */
  public static boolean isInKernel() {
    try (Netns trial = Netns.create()) {
      trial.ip("link", "add", "trial", "type", "gre", "local", "192.0.2.1");
      return true;
    } catch (IllegalStateException _) {
      return false;
    }
  }

  @Override
  public void close() {
    closed = true;
    readers.forEach(Uninterruptibles::joinUninterruptibly);
    Libc.CLOSE.call(tun);
  }

  private static int createDevice() {
    try (var arena = Arena.ofConfined()) {
      int tun = Libc.OPEN.call(arena.allocateFrom(TUN.toString()), O_RDWR | Libc.CLOSE_ON_EXEC);
      MemorySegment request = arena.allocate(40, Long.BYTES); // struct ifreq
      request.setString(0, DEVICE);
      request.set(JAVA_SHORT, 16, IFF_TUN);
      Libc.IOCTL.call(tun, TUNSETIFF, request);
      return tun;
    }
  }

  private Thread startReader(Netns netns, int family) {
    int socket = netns.enter(() -> Libc.SOCKET.call(family, SOCK_RAW | Libc.CLOSE_ON_EXEC, GRE));
    return Thread.ofPlatform().daemon().name("gre").start(() -> unwrap(socket, family));
  }

  private void unwrap(int socket, int family) {
    try (var arena = Arena.ofConfined()) {
      MemorySegment wanted = arena.allocate(8, Integer.BYTES); // struct pollfd
      wanted.set(JAVA_INT, 0, socket);
      wanted.set(JAVA_SHORT, 4, POLLIN);
      MemorySegment packet = arena.allocate(MAX_PACKET_BYTES);
      while (!closed) {
        if (Libc.POLL.call(wanted, 1, CLOSE_CHECK_MILLIS) > 0) {
          int length = Libc.READ.call(socket, packet, packet.byteSize());
          // Only IPv4 sockets are given the outer header.
          int start = family == AF_INET ? 4 * (packet.get(JAVA_BYTE, 0) & 0xf) : 0;
          // A plain GRE header is what TUN expects too: two bytes of zero, and the Ethertype.
          Libc.WRITE.call(tun, packet.asSlice(start), length - start);
        }
      }
    } finally {
      Libc.CLOSE.call(socket);
    }
  }
}
