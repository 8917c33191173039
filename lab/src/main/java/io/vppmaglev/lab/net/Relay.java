package io.vppmaglev.lab.net;

import io.vppmaglev.lab.program.Loopback;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A loopback port that leads to one of this machine's loopback, and can fail as a network does. */
public final class Relay implements AutoCloseable {
  private final ServerSocket listener;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private volatile boolean silent;
  private volatile boolean cut;

  /** Listens on a free port. */
  public Relay(int farPort) throws IOException {
    this(new ServerSocket(0, 50, Loopback.ADDRESS), farPort);
  }

  /** Listens inside a namespace. */
  public Relay(Netns netns, int nearPort, int farPort) {
    this(netns.enter(() -> new ServerSocket(nearPort, 50, Loopback.ADDRESS)), farPort);
  }

  private Relay(ServerSocket listener, int farPort) {
    this.listener = listener;
    Thread.ofPlatform().daemon().start(() -> accept(farPort));
  }

  public String address() {
    return "127.0.0.1:" + listener.getLocalPort();
  }

  /** Loses all bytes, and tells neither end. */
  public void silence() {
    silent = true;
  }

  /** Closes all connections, and new ones too. */
  public void cut() throws IOException {
    cut = true;
    for (Socket connection : connections) {
      connection.close();
    }
  }

  public void mend() throws IOException {
    cut();
    silent = false;
    cut = false;
  }

  /** Closes all connections, and refuses new ones. */
  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }

  private void accept(int farPort) {
    try (listener) {
      while (true) {
        Socket near = listener.accept();
        connections.add(near);
        if (cut) {
          near.close();
        } else {
          var far = new Socket(Loopback.ADDRESS, farPort);
          Thread.ofPlatform().daemon().start(() -> copy(near, far));
          Thread.ofPlatform().daemon().start(() -> copy(far, near));
        }
      }
    } catch (IOException _) {
      // Closed, or the far port has gone. From now on, connections are refused.
    }
  }

  private void copy(Socket from, Socket to) {
    try (from;
        to) {
      InputStream in = from.getInputStream();
      var bytes = new byte[8192];
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        to.getOutputStream().write(bytes, 0, silent ? 0 : count);
      }
    } catch (IOException _) {
      // One end has gone, and now the other knows.
    } finally {
      connections.remove(from);
    }
  }
}
