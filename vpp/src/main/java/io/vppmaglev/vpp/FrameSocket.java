package io.vppmaglev.vpp;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * VPP's frames over a Unix socket. Nothing here blocks but {@link #receive}, which has a deadline
 * and writes while it waits, so that neither side can wait for the other to read.
 */
final class FrameSocket implements AutoCloseable {
  /** Room for the listing of half a million servers. */
  static final int MAX_MESSAGE_BYTES = 64 << 20;

  static final String CLOSED = "the connection to VPP is closed";

  private static final int HEADER_BYTES = 16;
  private static final int LENGTH_OFFSET = 8;
  private static final long NAP_NANOS = 1_000_000;

  private final SocketChannel channel;
  private final Selector selector;
  private final Duration timeout;
  private final WakingClock clock = new WakingClock(System::nanoTime);
  private ByteBuffer unsent = ByteBuffer.allocate(1 << 10);

  /** Lets one read take in many replies. */
  private final ByteBuffer unread = ByteBuffer.allocate(32 << 10).flip();

  private FrameSocket(SocketChannel channel, Selector selector, Duration timeout) {
    this.channel = channel;
    this.selector = selector;
    this.timeout = timeout;
  }

  static FrameSocket connect(Path path, Duration timeout) throws IOException {
    var channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    FrameSocket socket;
    try {
      socket = new FrameSocket(channel, Selector.open(), timeout);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    try {
      channel.configureBlocking(false);
      long deadline = socket.deadline();
      if (!channel.connect(UnixDomainSocketAddress.of(path))) {
        while (!channel.finishConnect()) {
          socket.await(SelectionKey.OP_CONNECT, deadline);
        }
      }
      return socket;
    } catch (IOException e) {
      socket.close();
      throw ConnectFailure.explain(path, "socksvr", e);
    }
  }

  /** When an answer that is awaited from now on is late. */
  long deadline() {
    return clock.nanos() + timeout.toNanos();
  }

  /**
   * Queues a message, to leave during {@link #flush} or {@link #receive}. The caller bounds how
   * many.
   */
  void send(byte[] message) {
    int needed = unsent.position() + HEADER_BYTES + message.length;
    if (needed > unsent.capacity()) {
      unsent = ByteBuffer.allocate(2 * needed).put(unsent.flip());
    }
    unsent.putLong(0).putInt(message.length).putInt(0).put(message);
  }

  /**
   * With {@code manyDue}, it naps before it waits, since waking a reader for each reply slows VPP
   * down.
   */
  ByteBuffer receive(long deadline, boolean manyDue) throws IOException {
    try {
      // Checked even when data is ready: a stream of other messages must not hold off the deadline.
      millisUntil(deadline);
      long length =
          Integer.toUnsignedLong(read(HEADER_BYTES, deadline, manyDue).getInt(LENGTH_OFFSET));
      if (length < Short.BYTES || length > MAX_MESSAGE_BYTES) {
        throw new IOException(
            "VPP announced a message of %d bytes, outside the limits of 2 bytes and %d MiB"
                .formatted(length, MAX_MESSAGE_BYTES >> 20));
      }
      return read((int) length, deadline, false);
    } catch (ClosedChannelException | ClosedSelectorException | CancelledKeyException e) {
      throw new IOException(CLOSED, e);
    }
  }

  /** Throws if VPP has closed the connection. It sends nothing, and does not wait. */
  void checkOpen() throws IOException {
    if (!unread.hasRemaining()) {
      exchange();
    }
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  /** Safe from any thread; a waiting {@link #receive} fails at once. */
  @Override
  public void close() {
    try (selector;
        channel) {
      selector.wakeup();
    } catch (IOException _) {
      // The descriptors are released whatever close reports.
    }
  }

  private ByteBuffer read(int length, long deadline, boolean manyDue) throws IOException {
    var buffer = ByteBuffer.allocate(length);
    boolean napped = false;
    while (buffer.hasRemaining()) {
      if (unread.hasRemaining()) {
        int count = Math.min(unread.remaining(), buffer.remaining());
        buffer.put(unread.array(), unread.position(), count);
        unread.position(unread.position() + count);
      } else if (exchange() > 0) {
        napped = false;
      } else if (manyDue && !napped) {
        LockSupport.parkNanos(NAP_NANOS);
        napped = true;
      } else {
        await(
            SelectionKey.OP_READ | (unsent.position() == 0 ? 0 : SelectionKey.OP_WRITE), deadline);
      }
    }
    return buffer.flip();
  }

  /** Writes what the socket takes. */
  void flush() throws IOException {
    if (unsent.position() > 0) {
      try {
        channel.write(unsent.flip());
      } catch (IOException e) {
        throw lost(e);
      }
      unsent.compact();
    }
  }

  /** Flushes, and reads what the socket has. */
  private int exchange() throws IOException {
    flush();
    int count;
    try {
      count = channel.read(unread.clear());
    } catch (IOException e) {
      throw lost(e);
    } finally {
      unread.flip();
    }
    if (count < 0) {
      close();
      throw new EOFException("VPP closed the connection");
    }
    return count;
  }

  private IOException lost(IOException cause) {
    close();
    return new IOException(
        cause instanceof ClosedChannelException
            ? CLOSED
            : "VPP closed the connection (" + cause.getMessage() + ")",
        cause);
  }

  private void await(int operations, long deadline) throws IOException {
    channel.register(selector, operations);
    selector.select(_ -> {}, Math.min(millisUntil(deadline), WakingClock.LOOK_MILLIS));
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while waiting for VPP");
    }
  }

  private long millisUntil(long deadline) throws SocketTimeoutException {
    long nanos = deadline - clock.nanos();
    if (nanos <= 0) {
      throw new SocketTimeoutException("VPP did not answer within " + timeout.toMillis() + " ms");
    }
    return Math.ceilDiv(nanos, 1_000_000);
  }
}
