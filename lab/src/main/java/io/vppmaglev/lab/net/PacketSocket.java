package io.vppmaglev.lab.net;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import io.vppmaglev.lab.vpp.linux.Libc;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Optional;

/**
 * An AF_PACKET socket: whole Ethernet frames on one interface, in the namespace of the thread that
 * opens it.
 */
final class PacketSocket implements AutoCloseable {
  private static final short AF_PACKET = 17;
  private static final int SOCK_RAW = 3;
  private static final short ETH_P_ALL = 3;
  private static final int SOL_SOCKET = 1;
  private static final int SO_RCVBUFFORCE = 33;
  private static final short POLLIN = 1;
  private static final int BUFFER_BYTES = 4 << 20;
  private static final int MAX_FRAME_BYTES = 2048;

  private final int descriptor = Libc.SOCKET.call(AF_PACKET, SOCK_RAW | Libc.CLOSE_ON_EXEC, 0);

  PacketSocket(int interfaceIndex) {
    try (var arena = Arena.ofConfined()) {
      Libc.SETSOCKOPT.call(
          descriptor,
          SOL_SOCKET,
          SO_RCVBUFFORCE,
          arena.allocateFrom(JAVA_INT, BUFFER_BYTES),
          Integer.BYTES);
      MemorySegment address = arena.allocate(20, Integer.BYTES); // struct sockaddr_ll
      address.set(JAVA_SHORT, 0, AF_PACKET);
      address.set(JAVA_SHORT.withOrder(ByteOrder.BIG_ENDIAN), 2, ETH_P_ALL);
      address.set(JAVA_INT, 4, interfaceIndex);
      Libc.BIND.call(descriptor, address, (int) address.byteSize());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  void send(byte[] frame) {
    try (var arena = Arena.ofConfined()) {
      Libc.WRITE.call(descriptor, arena.allocateFrom(JAVA_BYTE, frame), frame.length);
    }
  }

  /** The next frame, or empty if none comes in time. */
  Optional<byte[]> receive(Duration timeout) {
    try (var arena = Arena.ofConfined()) {
      MemorySegment wanted = arena.allocate(8, Integer.BYTES); // struct pollfd
      wanted.set(JAVA_INT, 0, descriptor);
      wanted.set(JAVA_SHORT, 4, POLLIN);
      if (Libc.POLL.call(wanted, 1, (int) timeout.toMillis()) == 0) {
        return Optional.empty();
      }
      MemorySegment buffer = arena.allocate(MAX_FRAME_BYTES);
      int length = Libc.READ.call(descriptor, buffer, buffer.byteSize());
      return Optional.of(buffer.asSlice(0, length).toArray(JAVA_BYTE));
    }
  }

  @Override
  public void close() {
    Libc.CLOSE.call(descriptor);
  }
}
