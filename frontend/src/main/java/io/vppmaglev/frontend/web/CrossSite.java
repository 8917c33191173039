package io.vppmaglev.frontend.web;

import java.util.Optional;

/** Tells the requests that another site made a browser send. */
final class CrossSite {
  private CrossSite() {}

  /** Sec-Fetch-Site comes first, because it stays right behind a proxy that changes Host. */
  static boolean sent(Exchange exchange) {
    Optional<String> origin = exchange.header("Origin");
    Optional<String> site = exchange.header("Sec-Fetch-Site");
    if (site.isPresent()) {
      boolean followedLink = origin.isEmpty() && exchange.request().getMethod().equals("GET");
      return !site.get().equals("same-origin") && !followedLink;
    }
    String host = exchange.header("Host").orElse("");
    return origin
        .filter(
            from ->
                !from.equalsIgnoreCase("http://" + host)
                    && !from.equalsIgnoreCase("https://" + host))
        .isPresent();
  }
}
