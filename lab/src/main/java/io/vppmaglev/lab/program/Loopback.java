package io.vppmaglev.lab.program;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Ports and HTTP on 127.0.0.1, whatever proxy the environment names. */
public final class Loopback {
  public static final InetAddress ADDRESS = InetAddress.ofLiteral("127.0.0.1");
  public static final HttpClient HTTP =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  private Loopback() {}

  public static URI url(int port, String path) {
    return URI.create("http://127.0.0.1:" + port + path);
  }

  public static HttpResponse<String> get(URI url) {
    return send(HttpRequest.newBuilder(url));
  }

  public static HttpResponse<String> send(HttpRequest.Builder request) {
    return HTTP.sendAsync(
            request.timeout(Duration.ofSeconds(30)).build(), HttpResponse.BodyHandlers.ofString())
        .join();
  }

  /** Distinct ports, for a program that cannot pick its own and say which. */
  public static List<Integer> freePorts(int count) {
    try (var held = new Parts()) {
      var ports = new ArrayList<Integer>();
      while (ports.size() < count) {
        ports.add(held.own(new ServerSocket(0, 1, ADDRESS)).getLocalPort());
      }
      return ports;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
