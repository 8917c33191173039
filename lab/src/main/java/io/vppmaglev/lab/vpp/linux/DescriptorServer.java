package io.vppmaglev.lab.vpp.linux;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Listens on a SOCK_SEQPACKET socket, sends each client one descriptor and no data, and hangs up.
 */
public final class DescriptorServer implements AutoCloseable {
  private static final short AF_UNIX = 1;
  private static final int SOCK_SEQPACKET = 5;
  private static final int SOL_SOCKET = 1;
  private static final int SCM_RIGHTS = 1;
  private static final int SHUT_RDWR = 2;
  private static final int MSG_NOSIGNAL = 0x4000;
  private static final int BACKLOG = 5;

  private final Path path;
  private final int offered;
  private final int listener = Libc.SOCKET.call(AF_UNIX, SOCK_SEQPACKET | Libc.CLOSE_ON_EXEC, 0);
  private final Thread thread;
  private boolean paused;

  public DescriptorServer(Path path, int offered) {
    this.path = path;
    this.offered = offered;
    try (var arena = Arena.ofConfined()) {
      MemorySegment address = arena.allocate(110, Short.BYTES); // struct sockaddr_un
      address.set(JAVA_SHORT, 0, AF_UNIX);
      address.setString(2, path.toString());
      Libc.BIND.call(listener, address, (int) address.byteSize());
      Libc.LISTEN.call(listener, BACKLOG);
    } catch (RuntimeException e) {
      Libc.CLOSE.call(listener);
      throw e;
    }
    thread = Thread.ofPlatform().daemon().name("lab-descriptor").start(this::serve);
  }

  /** While paused, clients can connect but get nothing. */
  public synchronized void pause(boolean paused) {
    this.paused = paused;
    notifyAll();
  }

  @Override
  public void close() {
    Libc.SHUTDOWN.call(listener, SHUT_RDWR);
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread);
    Libc.CLOSE.call(listener);
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve() {
    try {
      while (true) {
        int client =
            Libc.ACCEPT4.call(listener, MemorySegment.NULL, MemorySegment.NULL, Libc.CLOSE_ON_EXEC);
        try {
          awaitTurn();
          send(client);
        } finally {
          Libc.CLOSE.call(client);
        }
      }
    } catch (IllegalStateException | InterruptedException _) {
      // The listener was shut down.
    }
  }

  private synchronized void awaitTurn() throws InterruptedException {
    while (paused) {
      wait();
    }
  }

  private void send(int client) {
    try (var arena = Arena.ofConfined()) {
      MemorySegment rights = arena.allocate(24, Long.BYTES); // struct cmsghdr and its data
      rights.set(JAVA_LONG, 0, 20);
      rights.set(JAVA_INT, 8, SOL_SOCKET);
      rights.set(JAVA_INT, 12, SCM_RIGHTS);
      rights.set(JAVA_INT, 16, offered);
      MemorySegment message = arena.allocate(56, Long.BYTES); // struct msghdr
      message.set(ADDRESS, 32, rights);
      message.set(JAVA_LONG, 40, rights.byteSize());
      Libc.SENDMSG.call(client, message, MSG_NOSIGNAL);
    } catch (IllegalStateException _) {
      // The client gave up waiting.
    }
  }
}
