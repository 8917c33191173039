package io.vppmaglev.lab.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;

/** The answer to one request from inside a namespace, on a connection of its own. */
public record HttpReply(int status, String body) {
  private static final int PATIENCE_MILLIS = 30_000;

  public static HttpReply get(Netns from, URI url) {
    return to(from, "GET", url, Map.of());
  }

  /**
   * Unlike HttpClient, this connects on the thread that is inside.
   *
   * @throws IllegalStateException if there is no answer
   */
  public static HttpReply to(Netns from, String method, URI url, Map<String, String> headers) {
    return from.enter(
        () -> {
          var request = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
          request.setRequestMethod(method);
          request.setConnectTimeout(PATIENCE_MILLIS);
          request.setReadTimeout(PATIENCE_MILLIS);
          request.setRequestProperty("Connection", "close");
          headers.forEach(request::setRequestProperty);
          try {
            int status = request.getResponseCode();
            return new HttpReply(
                status,
                status < 400 ? new String(request.getInputStream().readAllBytes(), UTF_8) : "");
          } finally {
            request.disconnect();
          }
        });
  }
}
