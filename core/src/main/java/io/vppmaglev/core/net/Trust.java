package io.vppmaglev.core.net;

import io.vppmaglev.core.text.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Which certificate authorities a TLS client trusts. */
public final class Trust {
  /** Where Go looks, so that a CA installed on the host is trusted as it was by vpp-maglev. */
  private static final List<String> SYSTEM_BUNDLES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/ca-bundle.pem",
          "/etc/ssl/cert.pem");

  private Trust() {}

  /**
   * Trusts the given authorities. Without any, it trusts the bundle that SSL_CERT_FILE names, else
   * the distribution's, else the Java runtime's.
   *
   * @throws IllegalArgumentException with a sentence for the user, if that bundle is unreadable
   */
  public static TrustManager[] in(List<X509Certificate> given) {
    Collection<? extends Certificate> authorities = given.isEmpty() ? systemAuthorities() : given;
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority : authorities) {
        store.setCertificateEntry("ca" + store.size(), authority);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(authorities.isEmpty() ? null : store);
      return factory.getTrustManagers();
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Collection<? extends Certificate> systemAuthorities() {
    Optional<Path> bundle =
        Stream.concat(Stream.ofNullable(System.getenv("SSL_CERT_FILE")), SYSTEM_BUNDLES.stream())
            .map(Path::of)
            .filter(Files::isRegularFile)
            .findFirst();
    if (bundle.isEmpty()) {
      return List.of();
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(bundle.get()))) {
      return CertificateFactory.getInstance("X.509").generateCertificates(in);
    } catch (CertificateException | IOException e) {
      throw new IllegalArgumentException(
          "cannot read the trusted certificates in " + bundle.get() + ": " + Text.reason(e));
    }
  }
}
