package io.vppmaglev.lab.vpp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Listens on a Unix socket and gives each client a thread. Closing it drops them all. */
final class UnixServer implements AutoCloseable {
  /** Serves one client, which is dropped when this ends in any way. */
  @FunctionalInterface
  interface Conversation {
    void hold(SocketChannel client) throws IOException, InterruptedException;
  }

  private final Path path;
  private final ServerSocketChannel listener;
  private final Set<SocketChannel> clients = ConcurrentHashMap.newKeySet();

  UnixServer(Path path, Conversation conversation) {
    this.path = path;
    try {
      listener =
          ServerSocketChannel.open(StandardProtocolFamily.UNIX)
              .bind(UnixDomainSocketAddress.of(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Thread.ofPlatform().daemon().name("lab-accept").start(() -> accept(conversation));
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(path);
      listener.close();
      for (SocketChannel client : clients) {
        client.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept(Conversation conversation) {
    try {
      while (true) {
        SocketChannel client = listener.accept();
        clients.add(client);
        Thread.ofPlatform().daemon().name("lab-client").start(() -> serve(client, conversation));
      }
    } catch (IOException _) {
      // The listener was closed.
    }
  }

  private void serve(SocketChannel client, Conversation conversation) {
    try (client) {
      if (listener.isOpen()) {
        conversation.hold(client);
      }
    } catch (IOException | InterruptedException _) {
      // One side has gone, which is how every conversation ends.
    } finally {
      clients.remove(client);
    }
  }
}
