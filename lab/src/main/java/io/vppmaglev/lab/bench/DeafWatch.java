package io.vppmaglev.lab.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.internal.SSLUtils;
import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A watch that costs the API server as much as an agent's, and this machine next to nothing: what
 * arrives is counted and not decrypted. A real node would do that on a processor of its own.
 */
final class DeafWatch implements AutoCloseable {
  private final Socket wire;
  private final AtomicLong bytes = new AtomicLong();

  DeafWatch(KubernetesClient client, String plural) {
    URI watch = RawWatch.fromNow(client, plural);
    Config config = client.getConfiguration();
    try {
      wire = new Socket(watch.getHost(), watch.getPort());
      Socket tls =
          SSLUtils.sslContext(SSLUtils.keyManagers(config), SSLUtils.trustManagers(config))
              .getSocketFactory()
              .createSocket(wire, watch.getHost(), watch.getPort(), false);
      String request =
          """
          GET %s?%s HTTP/1.1
          Host: %s
          Origin: %s
          Authorization: Bearer %s
          Connection: Upgrade
          Upgrade: websocket
          Sec-WebSocket-Version: 13
          Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==

          """
              .formatted(
                  watch.getPath(),
                  watch.getQuery(),
                  watch.getAuthority(),
                  client.getMasterUrl(),
                  config.getAutoOAuthToken());
      tls.getOutputStream().write(request.replace("\n", "\r\n").getBytes(US_ASCII));
      String status =
          new String(tls.getInputStream().readNBytes("HTTP/1.1 101".length()), US_ASCII);
      if (!status.endsWith("101")) {
        throw new IOException("the API server answered a watch with " + status);
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException("cannot watch " + plural + ": " + Text.reason(e), e);
    }
    Thread.ofPlatform().daemon().start(this::drain);
  }

  long bytes() {
    return bytes.get();
  }

  private void drain() {
    var buffer = new byte[1 << 16];
    try {
      for (int count = 0; count >= 0; count = wire.getInputStream().read(buffer)) {
        bytes.addAndGet(count);
      }
    } catch (IOException _) {
      // Closed by its owner.
    }
  }

  @Override
  public void close() {
    try {
      wire.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
