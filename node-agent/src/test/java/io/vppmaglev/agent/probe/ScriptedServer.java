package io.vppmaglev.agent.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A loopback server that runs a script on each connection, and keeps what it saw. */
final class ScriptedServer implements AutoCloseable {
  interface Script {
    void run(Socket client, ScriptedServer server) throws IOException;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();
  final List<IOException> errors = new CopyOnWriteArrayList<>();
  final AtomicInteger finished = new AtomicInteger();
  private final ServerSocket listener;

  ScriptedServer(ServerSocket listener, Script script) {
    this.listener = listener;
    Thread.ofVirtual()
        .start(
            () -> {
              try {
                while (true) {
                  Socket client = listener.accept();
                  Thread.ofVirtual().start(() -> serve(client, script));
                }
              } catch (IOException _) {
                // Closed.
              }
            });
  }

  static ScriptedServer on(String address, int port, Script script) throws IOException {
    return new ScriptedServer(new ServerSocket(port, 512, InetAddress.ofLiteral(address)), script);
  }

  static ScriptedServer of(Script script) throws IOException {
    return on("127.0.0.1", 0, script);
  }

  /** Reads the request, sends the bytes and closes. */
  static Script answering(String response) {
    return (client, server) -> {
      server.readRequest(client);
      client.getOutputStream().write(response.getBytes(ISO_8859_1));
    };
  }

  /** Runs the script, then keeps the connection open until the client ends it. */
  static Script thenWaiting(Script script) {
    return (client, server) -> {
      script.run(client, server);
      client.getInputStream().transferTo(OutputStream.nullOutputStream());
    };
  }

  int port() {
    return listener.getLocalPort();
  }

  void readRequest(Socket client) throws IOException {
    var request = new StringBuilder();
    while (!request.toString().endsWith("\r\n\r\n")) {
      int next = client.getInputStream().read();
      if (next < 0) {
        throw new EOFException();
      }
      request.append((char) next);
    }
    requests.add(request.toString());
  }

  private void serve(Socket client, Script script) {
    try (client) {
      script.run(client, this);
    } catch (IOException e) {
      errors.add(e);
    }
    finished.incrementAndGet();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
