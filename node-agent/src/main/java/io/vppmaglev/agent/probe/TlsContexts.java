package io.vppmaglev.agent.probe;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.vppmaglev.core.config.Tls;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** One TLS context for each distinct setting, for as long as some probe uses it. */
final class TlsContexts {
  /** Where Go looks, so that a CA installed on the host is trusted as it was by vpp-maglev. */
  private static final List<String> SYSTEM_BUNDLES =
      List.of(
          "/etc/ssl/certs/ca-certificates.crt",
          "/etc/pki/tls/certs/ca-bundle.crt",
          "/etc/ssl/ca-bundle.pem",
          "/etc/ssl/cert.pem");

  private final LoadingCache<Tls, SSLContext> inUse =
      CacheBuilder.newBuilder().weakValues().build(CacheLoader.from(TlsContexts::create));

  SSLContext of(Tls settings) {
    return inUse.getUnchecked(settings);
  }

  private static SSLContext create(Tls settings) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust(settings), null);
      context.getClientSessionContext().setSessionCacheSize(1);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("cannot load the trusted certificates", e);
    }
  }

  private static TrustManager[] trust(Tls settings) throws GeneralSecurityException, IOException {
    if (settings.insecureSkipVerify()) {
      return InsecureTrustManagerFactory.INSTANCE.getTrustManagers();
    }
    Collection<? extends Certificate> authorities =
        settings.authorities().isEmpty() ? systemAuthorities() : settings.authorities();
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    for (Certificate authority : authorities) {
      store.setCertificateEntry("ca" + store.size(), authority);
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    // A host without a bundle gets the Java runtime's own list.
    factory.init(authorities.isEmpty() ? null : store);
    return factory.getTrustManagers();
  }

  private static Collection<? extends Certificate> systemAuthorities()
      throws GeneralSecurityException, IOException {
    Optional<Path> bundle =
        Stream.concat(Stream.ofNullable(System.getenv("SSL_CERT_FILE")), SYSTEM_BUNDLES.stream())
            .map(Path::of)
            .filter(Files::isRegularFile)
            .findFirst();
    if (bundle.isEmpty()) {
      return List.of();
    }
    try (InputStream in = Files.newInputStream(bundle.get())) {
      return CertificateFactory.getInstance("X.509").generateCertificates(in);
    }
  }
}
