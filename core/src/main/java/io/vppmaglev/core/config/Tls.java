package io.vppmaglev.core.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vppmaglev.core.text.Text;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;

/**
 * How a probe shakes hands.
 *
 * @param serverName the name to ask for and verify; else the HTTP host, else the backend's address
 * @param authorities the CAs to trust; the system's if empty
 */
public record Tls(
    Optional<String> serverName, boolean insecureSkipVerify, List<X509Certificate> authorities) {
  public Tls {
    authorities = List.copyOf(authorities);
    if (serverName.isPresent() && !serverName.get().matches("[!-~]{1,254}")) {
      throw new InvalidConfigException(
          "server-name",
          "must be a host name in ASCII, without spaces, got " + Text.quote(serverName.get()));
    }
  }

  /**
   * Reads one or more PEM certificates.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static List<X509Certificate> parseCertificates(String pem) {
    int start = pem.indexOf("-----BEGIN CERTIFICATE-----");
    if (start < 0) {
      throw new IllegalArgumentException("holds no PEM certificate (-----BEGIN CERTIFICATE-----)");
    }
    try {
      return CertificateFactory.getInstance("X.509")
          .generateCertificates(new ByteArrayInputStream(pem.substring(start).getBytes(UTF_8)))
          .stream()
          .map(X509Certificate.class::cast)
          .toList();
    } catch (CertificateException e) {
      throw new IllegalArgumentException(
          "holds a broken PEM certificate: " + Text.printable(Text.reason(e)), e);
    }
  }
}
