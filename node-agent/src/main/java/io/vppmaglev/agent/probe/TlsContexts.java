package io.vppmaglev.agent.probe;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.vppmaglev.core.config.Tls;
import io.vppmaglev.core.net.Trust;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;

/** One TLS context for each distinct setting, for as long as some probe uses it. */
final class TlsContexts {

  private final LoadingCache<Tls, SSLContext> inUse =
      CacheBuilder.newBuilder().weakValues().build(CacheLoader.from(TlsContexts::create));

  SSLContext of(Tls settings) {
    return inUse.getUnchecked(settings);
  }

  private static SSLContext create(Tls settings) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          null,
          settings.insecureSkipVerify()
              ? InsecureTrustManagerFactory.INSTANCE.getTrustManagers()
              : Trust.in(settings.authorities()),
          null);
      context.getClientSessionContext().setSessionCacheSize(1);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
