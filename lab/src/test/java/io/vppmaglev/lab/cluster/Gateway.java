package io.vppmaglev.lab.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.ConfigBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.internal.SSLUtils;
import io.vppmaglev.crds.client.ApiServer;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Stands between a client and a lab cluster, and fails as a load balancer or a restarted API server
 * does.
 */
final class Gateway implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.ofLiteral("127.0.0.1"));
  private final Config upstream;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final Set<String> expired = ConcurrentHashMap.newKeySet();
  private final Set<String> refused = ConcurrentHashMap.newKeySet();
  private final Set<String> unwatchable = ConcurrentHashMap.newKeySet();
  private volatile Set<String> forbidden = Set.of();
  private volatile boolean down;

  Gateway(LabCluster cluster) throws IOException {
    upstream = cluster.client().getConfiguration();
    Thread.ofVirtual().start(this::accept);
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  KubernetesClient newClient() {
    return ApiServer.client(new ConfigBuilder(upstream).withMasterUrl(url()).build());
  }

  /** Cuts every connection, and answers new ones with 503. */
  void fail() throws IOException {
    down = true;
    for (Socket connection : connections) {
      connection.close();
    }
  }

  /**
   * Works again, but the next watch on each path that was refused hears that its version is gone.
   */
  void recover() {
    down = false;
  }

  /** Cuts every connection, and from then on answers watches of this resource with 503. */
  void breakWatches(String plural) throws IOException {
    unwatchable.add(plural);
    for (Socket connection : connections) {
      connection.close();
    }
  }

  /** From now on answers new connections' requests for just these resources with 403. */
  void forbid(Set<String> plurals) {
    forbidden = plurals;
  }

  /** Whether a request for this resource was answered with 503. */
  boolean hasRefused(String plural) {
    return refused.stream().anyMatch(path -> path.endsWith("/" + plural));
  }

  /** Whether a watch of this resource was answered with 410. */
  boolean hasExpired(String plural) {
    return expired.stream().anyMatch(path -> path.endsWith("/" + plural));
  }

  private void accept() {
    try {
      while (true) {
        Socket connection = listener.accept();
        connections.add(connection);
        Thread.ofVirtual().start(() -> serve(connection));
      }
    } catch (IOException _) {
      // Closed.
    }
  }

  private void serve(Socket connection) {
    try (connection) {
      String head = head(connection.getInputStream());
      String path = head.split("[ ?]", 3)[1];
      Matcher key = Pattern.compile("(?i)Sec-WebSocket-Key: (\\S+)").matcher(head);
      String plural = path.substring(path.lastIndexOf('/') + 1);
      if (down || (head.contains("watch=true") && unwatchable.contains(plural))) {
        refused.add(path);
        answer(connection, "503 Service Unavailable");
      } else if (forbidden.contains(plural)) {
        answer(connection, "403 Forbidden");
      } else if (key.find() && refused.contains(path) && expired.add(path)) {
        expire(connection, key.group(1));
      } else {
        // Only a connection's first request is looked at.
        relay(
            connection,
            unwatchable.isEmpty() && forbidden.isEmpty()
                ? head
                : head.replace("Keep-Alive", "close"));
      }
    } catch (IOException | GeneralSecurityException _) {
      // Cut, by either side.
    }
  }

  private static void answer(Socket connection, String status) throws IOException {
    connection
        .getOutputStream()
        .write(
            ("HTTP/1.1 " + status + "\r\nConnection: close\r\nContent-Length: 0\r\n\r\n")
                .getBytes(UTF_8));
  }

  private static String head(InputStream in) throws IOException {
    var head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      head.append((char) next);
    }
    return head.toString();
  }

  private static void expire(Socket connection, String key)
      throws IOException, GeneralSecurityException {
    byte[] accept =
        MessageDigest.getInstance("SHA-1")
            .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(UTF_8));
    String event =
        "{\"type\":\"ERROR\",\"object\":{\"kind\":\"Status\",\"apiVersion\":\"v1\",\"reason\":\"Expired\",\"code\":410}}";
    connection
        .getOutputStream()
        .write(
            ("HTTP/1.1 101 Switching Protocols\r\n"
                    + "Upgrade: websocket\r\n"
                    + "Connection: Upgrade\r\n"
                    + "Sec-WebSocket-Accept: "
                    + Base64.getEncoder().encodeToString(accept)
                    + "\r\n\r\n\u0081"
                    + (char) event.length()
                    + event)
                .getBytes(ISO_8859_1));
    var _ = connection.getInputStream().read();
  }

  private void relay(Socket connection, String head) throws IOException, GeneralSecurityException {
    URI url = URI.create(upstream.getMasterUrl());
    try (Socket server =
        url.getScheme().equals("https")
            ? SSLUtils.sslContext(null, SSLUtils.trustManagers(upstream))
                .getSocketFactory()
                .createSocket(url.getHost(), url.getPort())
            : new Socket(InetAddress.ofLiteral(url.getHost()), url.getPort())) {
      server.getOutputStream().write(head.getBytes(ISO_8859_1));
      Thread.ofVirtual()
          .start(
              () -> {
                try (connection) {
                  server.getInputStream().transferTo(connection.getOutputStream());
                } catch (IOException _) {
                  // Cut, by either side.
                }
              });
      connection.getInputStream().transferTo(server.getOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    fail();
  }
}
