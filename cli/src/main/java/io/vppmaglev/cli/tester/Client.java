package io.vppmaglev.cli.tester;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.net.Trust;
import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.X509TrustManager;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Makes the probes: a GET on HTTP and HTTPS ports, and a plain connect on others. */
final class Client {
  private static final int MOST_BODY_BYTES = 1 << 20;

  private final Options options;
  private final OkHttpClient http;

  Client(Options options) {
    this.options = options;
    OkHttpClient.Builder builder =
        new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .protocols(List.of(okhttp3.Protocol.HTTP_1_1))
            .followRedirects(false)
            .fastFallback(false)
            // A retry would hide a failure, but a kept connection that the server has closed is
            // none.
            .retryOnConnectionFailure(options.keepalive)
            .callTimeout(options.timeout)
            .connectTimeout(options.timeout)
            .readTimeout(options.timeout);
    var trust =
        options.insecure
            ? InsecureTrustManagerFactory.INSTANCE.getTrustManagers()
            : Trust.in(List.of());
    try {
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust, null);
      builder.sslSocketFactory(tls.getSocketFactory(), (X509TrustManager) trust[0]);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    http = (options.insecure ? builder.hostnameVerifier((_, _) -> true) : builder).build();
  }

  /** A probe of the target that can be made again and again. It blocks for at most the time-out. */
  Supplier<Outcome> probeOf(Target target) {
    if (target.scheme() == Target.Scheme.TCP) {
      return () -> connect(target);
    }
    // Whatever the name in the URL, the connection goes to the VIP.
    OkHttpClient pinned =
        http.newBuilder()
            .dns(_ -> List.of(target.address().inet()))
            .connectionPool(new ConnectionPool(1, 1, TimeUnit.MINUTES))
            .build();
    Request request = request(target);
    return () -> get(pinned, request);
  }

  /**
   * Runs a request once against this process itself, so that loading classes is no VIP's latency.
   */
  void rehearse() throws IOException {
    try (var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread.ofVirtual()
          .start(
              () -> {
                try (Socket peer = listener.accept()) {
                  peer.getOutputStream().write("HTTP/1.1 204 OK\r\n\r\n".getBytes(US_ASCII));
                  var _ = peer.getInputStream().read(new byte[8192]);
                } catch (IOException _) {
                  // Only the first latency suffers.
                }
              });
      var _ =
          probeOf(
                  new Target(
                      "",
                      Target.Scheme.HTTP,
                      new IpAddress(listener.getInetAddress()),
                      listener.getLocalPort()))
              .get();
    }
  }

  private Request request(Target target) {
    HttpUrl named = HttpUrl.parse("http://" + options.host);
    String host =
        named == null || IpAddress.isLiteral(named.host())
            ? target.address().toUriHost()
            : named.host();
    var request =
        new Request.Builder()
            .url(Text.label(target.scheme()) + "://" + host + ":" + target.port() + options.path)
            .header("User-Agent", "maglevt")
            .header("Accept-Encoding", "identity")
            .header("Connection", options.keepalive ? "keep-alive" : "close");
    return (options.host.isEmpty() ? request : request.header("Host", options.host)).build();
  }

  private Outcome get(OkHttpClient pinned, Request request) {
    try (Response response = pinned.newCall(request).execute()) {
      var _ = response.body().source().request(MOST_BODY_BYTES);
      String status = Integer.toString(response.code());
      return new Outcome(
          status,
          Optional.of("status " + status).filter(_ -> response.code() >= 400),
          Optional.ofNullable(response.header(options.header)));
    } catch (IOException e) {
      return Outcome.of(e);
    } catch (RuntimeException e) {
      // OkHttp lets some malformed responses through as unchecked exceptions.
      return Outcome.of(new IOException(e));
    }
  }

  private Outcome connect(Target target) {
    try (var socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(target.socketAddress(), (int) options.timeout.toMillis());
      return new Outcome("ok", Optional.empty(), Optional.empty());
    } catch (IOException e) {
      return Outcome.of(e);
    }
  }
}
