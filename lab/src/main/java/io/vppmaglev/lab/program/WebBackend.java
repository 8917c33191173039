package io.vppmaglev.lab.program;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** A web server that answers 200 to everything, and can be killed and brought back on its port. */
public final class WebBackend implements AutoCloseable {
  private InetSocketAddress address;
  private @Nullable HttpServer server;

  private WebBackend(InetSocketAddress address) {
    this.address = address;
  }

  /** Listens in the calling thread's network namespace. Port 0 picks a free one. */
  public static WebBackend start(String address, int port) {
    var backend = new WebBackend(new InetSocketAddress(InetAddress.ofLiteral(address), port));
    backend.revive();
    return backend;
  }

  public synchronized int port() {
    return address.getPort();
  }

  /** Listens again, in the calling thread's network namespace. */
  public synchronized void revive() {
    try {
      server =
          HttpServer.create(
              address,
              128,
              "/",
              exchange -> {
                try (exchange) {
                  exchange
                      .getResponseHeaders()
                      .set(
                          "X-IPng-Frontend",
                          exchange.getLocalAddress().getAddress().getHostAddress());
                  exchange.sendResponseHeaders(200, -1);
                }
              });
    } catch (IOException e) {
      throw new UncheckedIOException("cannot listen on " + address, e);
    }
    address = server.getAddress();
    server.start();
  }

  /** From now on, connections are refused. */
  @Override
  public synchronized void close() {
    if (server != null) {
      server.stop(0);
      server = null;
    }
  }
}
