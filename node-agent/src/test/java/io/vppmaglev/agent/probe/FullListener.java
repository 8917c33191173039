package io.vppmaglev.agent.probe;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A port whose backlog is full, so that Linux drops the SYNs that come to it. */
final class FullListener implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"));
  private final Socket first = new Socket(listener.getInetAddress(), port());
  private final Socket second = new Socket(listener.getInetAddress(), port());

  FullListener() throws IOException {}

  int port() {
    return listener.getLocalPort();
  }

  /** Makes room, and waits for the next SYN. */
  Socket admit() throws IOException {
    listener.accept().close();
    listener.accept().close();
    return listener.accept();
  }

  @Override
  public void close() throws IOException {
    first.close();
    second.close();
    listener.close();
  }
}
