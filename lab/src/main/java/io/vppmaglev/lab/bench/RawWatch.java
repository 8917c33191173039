package io.vppmaglev.lab.bench;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.http.WebSocket;
import java.net.URI;
import java.time.Instant;
import java.util.function.Consumer;

/**
 * A watch of one of our kinds that parses nothing, so that it takes little from what is measured.
 */
final class RawWatch implements AutoCloseable {
  /** An event as JSON, and when it arrived. */
  record Seen(Instant at, String json) {}

  private final WebSocket socket;

  RawWatch(KubernetesClient client, String plural, Consumer<Seen> listener) {
    socket =
        client
            .getHttpClient()
            .newWebSocketBuilder()
            .header("Origin", client.getMasterUrl().toString())
            .uri(fromNow(client, plural))
            .buildAsync(
                new WebSocket.Listener() {
                  @Override
                  public void onMessage(WebSocket from, String text) {
                    listener.accept(new Seen(Instant.now(), text));
                    from.request();
                  }
                })
            .join();
  }

  /** Where to watch a kind from its present state on. */
  static URI fromNow(KubernetesClient client, String plural) {
    String path = Fleet.API + plural;
    String version =
        Fleet.parse(client.raw(path + "?limit=1")).at("/metadata/resourceVersion").asText();
    return URI.create(client.getMasterUrl().toString())
        .resolve(path + "?watch=true&resourceVersion=" + version);
  }

  @Override
  public void close() {
    var _ = socket.sendClose(1000, "");
  }
}
