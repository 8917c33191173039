package io.vppmaglev.proto.transport;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.util.AdvancedTlsX509KeyManager;
import io.grpc.util.AdvancedTlsX509TrustManager;
import io.grpc.util.AdvancedTlsX509TrustManager.Verification;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;

/** Credentials from PEM files that can be rotated. New ones apply to new connections. */
public final class MutualTls {
  private record TlsFiles(Path certificate, Path key, Path authorities) {}

  private final TlsFiles files;
  private final AdvancedTlsX509KeyManager identity = new AdvancedTlsX509KeyManager();
  private final AdvancedTlsX509TrustManager clients;
  private final AdvancedTlsX509TrustManager servers;
  private List<String> loaded = List.of();

  private MutualTls(TlsFiles files) throws IOException {
    this.files = files;
    clients = trustManager(Verification.CERTIFICATE_ONLY_VERIFICATION);
    servers = trustManager(Verification.CERTIFICATE_AND_HOST_NAME_VERIFICATION);
    var _ = refresh();
  }

  /**
   * Loads the files of {@code --tls-cert}, {@code --tls-key} and {@code --tls-ca}.
   *
   * @return empty, for plain text, if all three are empty
   * @throws IllegalArgumentException if only some are, which must not quietly mean less security
   * @throws IOException with a sentence that names the file at fault
   */
  public static Optional<MutualTls> load(String certificate, String key, String authorities)
      throws IOException {
    if (certificate.isEmpty() && key.isEmpty() && authorities.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new MutualTls(
            new TlsFiles(
                given("--tls-cert", certificate),
                given("--tls-key", key),
                given("--tls-ca", authorities))));
  }

  private static Path given(String flag, String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException(
          flag + " is missing: mutual TLS needs --tls-cert, --tls-key and --tls-ca");
    }
    return Path.of(value);
  }

  /**
   * Reads the files again, and returns whether they had changed. If they do not make a whole, as in
   * the middle of a rotation, it throws and the old credentials stay.
   */
  public synchronized boolean refresh() throws IOException {
    List<String> pems =
        List.of(
            Pem.read(files.certificate()), Pem.read(files.key()), Pem.read(files.authorities()));
    if (pems.equals(loaded)) {
      return false;
    }
    X509Certificate[] chain = Pem.certificates(files.certificate(), pems.get(0));
    PrivateKey key = Pem.key(files.key(), pems.get(1), chain[0].getPublicKey());
    X509Certificate[] authorities = Pem.certificates(files.authorities(), pems.get(2));
    try {
      clients.updateTrustCredentials(authorities);
      servers.updateTrustCredentials(authorities);
    } catch (GeneralSecurityException e) {
      throw new IOException(files.authorities() + ": " + e.getMessage(), e);
    }
    identity.updateIdentityCredentials(chain, key);
    loaded = pems;
    return true;
  }

  /** For a server that admits any client with a certificate from its CAs. */
  public ServerCredentials forServer() {
    return TlsServerCredentials.newBuilder()
        .keyManager(identity)
        .trustManager(clients)
        .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE)
        .build();
  }

  ChannelCredentials forClient() {
    return TlsChannelCredentials.newBuilder().keyManager(identity).trustManager(servers).build();
  }

  private static AdvancedTlsX509TrustManager trustManager(Verification verification)
      throws IOException {
    try {
      return AdvancedTlsX509TrustManager.newBuilder().setVerification(verification).build();
    } catch (CertificateException e) {
      throw new IOException(e);
    }
  }
}
