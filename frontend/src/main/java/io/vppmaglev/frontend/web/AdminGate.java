package io.vppmaglev.frontend.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.vppmaglev.core.log.Log;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.eclipse.jetty.server.Request;

/** Admits to /admin/ who has the credentials, unless another site made their browser ask. */
public final class AdminGate {
  private static final Log LOG = Log.of(AdminGate.class);
  private static final String BASIC = "Basic ";

  private final byte[] expected;
  private final LoginThrottle throttle;

  /**
   * Marks a browser that has logged in, so that a guesser on its address cannot lock it out. It
   * admits nobody.
   */
  private final String cookie = "maglev_known=" + UUID.randomUUID();

  AdminGate(String credentials, LongSupplier nanoClock) {
    this.throttle = new LoginThrottle(nanoClock);
    expected = digest(credentials.getBytes(UTF_8));
  }

  /** Empty, for no admin side at all, unless both variables are set. */
  public static Optional<AdminGate> from(Map<String, String> environment) {
    String user = environment.getOrDefault("MAGLEV_FRONTEND_USER", "");
    String password = environment.getOrDefault("MAGLEV_FRONTEND_PASSWORD", "");
    if (user.isEmpty() != password.isEmpty()) {
      LOG.warn(
          "admin-disabled",
          "reason",
          "it needs both MAGLEV_FRONTEND_USER and MAGLEV_FRONTEND_PASSWORD");
    }
    return user.isEmpty() || password.isEmpty()
        ? Optional.empty()
        : Optional.of(new AdminGate(user + ":" + password, System::nanoTime));
  }

  void check(Exchange exchange) {
    if (CrossSite.sent(exchange)) {
      throw new Refusal(403, "requests from another origin are refused");
    }
    // A browser asks without credentials first, which is no guess.
    if (exchange.header("Authorization").filter(header -> logIn(exchange, header)).isEmpty()) {
      exchange.set("WWW-Authenticate", "Basic realm=\"maglevd-frontend\", charset=\"UTF-8\"");
      throw new Refusal(401, "the admin user and password are needed");
    }
    exchange.set("Set-Cookie", cookie + "; Path=/admin; HttpOnly; SameSite=Strict");
  }

  private boolean logIn(Exchange exchange, String authorization) {
    // Digests are of one length, so the time taken tells nothing about the secret's either.
    boolean right = MessageDigest.isEqual(expected, digest(credentials(authorization)));
    boolean known = exchange.header("Cookie").filter(all -> all.contains(cookie)).isPresent();
    String client = known ? cookie : exchange.client().map(LoginThrottle::clientAt).orElse("");
    Duration wait = throttle.attempt(client, right);
    if (wait.isPositive()) {
      long seconds = Math.ceilDiv(wait.toNanos(), 1_000_000_000);
      exchange.set("Retry-After", Long.toString(seconds));
      throw new Refusal(429, "too many failed logins: try again in " + seconds + " s");
    }
    if (!right) {
      LOG.warn("admin-login-failed", "client", Request.getRemoteAddr(exchange.request()));
    }
    return right;
  }

  private static byte[] credentials(String header) {
    try {
      return header.regionMatches(true, 0, BASIC, 0, BASIC.length())
          ? Base64.getDecoder().decode(header.substring(BASIC.length()).strip())
          : new byte[0];
    } catch (IllegalArgumentException _) {
      return new byte[0];
    }
  }

  private static byte[] digest(byte[] secret) {
    return Hashing.sha256().hashBytes(secret).asBytes();
  }
}
