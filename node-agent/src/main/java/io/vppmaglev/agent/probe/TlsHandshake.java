package io.vppmaglev.agent.probe;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.base.Throwables;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import io.vppmaglev.core.config.Tls;
import io.vppmaglev.core.net.IpAddress;
import java.nio.channels.ClosedChannelException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateExpiredException;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.StandardConstants;

/** The client side of one backend's handshakes: which name is sent, and which is verified. */
final class TlsHandshake {
  private final SSLContext context;
  private final String peer;
  private final boolean verify;

  TlsHandshake(SSLContext context, Tls settings, Optional<String> httpHost, IpAddress backend) {
    this.context = context;
    peer =
        settings
            .serverName()
            .or(() -> httpHost)
            .map(TlsHandshake::bareName)
            .orElse(backend.toString());
    verify = !settings.insecureSkipVerify();
  }

  /** A Host header may carry a port, brackets or a final dot; a server name may not. */
  private static String bareName(String host) {
    return IpAddress.isLiteral(host) ? host : host.replaceAll("^\\[|]?\\.?(:\\d+)?$", "");
  }

  SslHandler newHandler() {
    // Without a port the JDK resumes no session, so every probe checks the certificate afresh.
    SSLEngine engine = context.createSSLEngine(peer, -1);
    engine.setUseClientMode(true);
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setServerNames(
        IpAddress.isLiteral(peer) || peer.isEmpty() ? List.of() : List.of(new HostName(peer)));
    parameters.setEndpointIdentificationAlgorithm(verify ? "HTTPS" : "");
    engine.setSSLParameters(parameters);
    var handler = new SslHandler(engine);
    handler.setHandshakeTimeoutMillis(0);
    handler.setCloseNotifyFlushTimeoutMillis(100);
    return handler;
  }

  static String describe(Throwable failure) {
    return switch (Throwables.getRootCause(failure)) {
      case ClosedChannelException _ -> "connection closed during the TLS handshake";
      case NotSslRecordException _ -> "the server does not speak TLS";
      case CertPathBuilderException _ -> "the certificate is not signed by a trusted authority";
      case CertificateExpiredException expired ->
          "the certificate has expired: " + expired.getMessage();
      default -> SocketError.describe(failure);
    };
  }

  /** The JDK's own class refuses names with an underscore, which servers do use. */
  private static final class HostName extends SNIServerName {
    HostName(String name) {
      super(StandardConstants.SNI_HOST_NAME, name.getBytes(US_ASCII));
    }
  }
}
