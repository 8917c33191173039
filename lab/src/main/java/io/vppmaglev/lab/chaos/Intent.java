package io.vppmaglev.lab.chaos;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.net.InetAddresses;
import io.vppmaglev.lab.cluster.Documents;
import io.vppmaglev.lab.fabric.Endpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What the user has asked for, as resources and as the weights that should follow. Two VIPs keep
 * their backends for the whole run. The third takes the edits, drains and failures.
 */
final class Intent {
  static final InetSocketAddress STEADY_IPV4 = at("192.0.2.1", 80);
  static final InetSocketAddress STEADY_IPV6 = at("2001:db8:64::1", 80);
  static final InetSocketAddress EDITED = at("192.0.2.2", 80);
  static final List<InetSocketAddress> VIPS = List.of(STEADY_IPV4, STEADY_IPV6, EDITED);

  /** A frontend here moves to a new port to show that an edit gets all the way to VPP. */
  static final String MARKER = "192.0.2.3";

  static final int STEADY_CHECK_PORT = 8080;
  static final int EDITED_CHECK_PORT = 8081;
  static final List<String> WORKERS = List.of("worker1", "worker2", "worker3", "worker4");

  /** A frontend here only makes work, with many backends that are always up. */
  static final InetSocketAddress BALLAST = at("192.0.2.4", 80);

  static final int BALLAST_BACKENDS = 64;
  static final String GROUP =
      Documents.resource(
          "NodeGroup",
          "default",
          "{nodeSelector: {matchLabels: {vpp-maglev.io/balancer: \"true\"}}, announce: {table:"
              + " 100}}");

  private static final Map<String, Integer> STEADY =
      ImmutableMap.of("worker1", 100, "worker2", 100, "worker3", 50);
  private static final Map<String, Integer> FALLBACK = Map.of("worker4", 100);

  private final Function<String, Endpoint> addresses;
  private final Set<String> out = new HashSet<>();
  private Map<String, Integer> primary = STEADY;
  private int timeoutMillis = 2000;

  Intent(Function<String, Endpoint> addresses) {
    this.addresses = addresses;
  }

  /** The workers that should get a VIP's new connections, with their weights. */
  SortedMap<String, Integer> serving(InetSocketAddress vip) {
    var serving =
        new TreeMap<>(
            vip.equals(EDITED)
                ? Maps.filterKeys(primary, worker -> !out.contains(worker))
                : STEADY);
    return serving.isEmpty() ? new TreeMap<>(FALLBACK) : serving;
  }

  /** Notes that the edited VIP's backend on a worker is paused or down, or no longer. */
  void setOut(String worker, boolean isOut) {
    var _ = isOut ? out.add(worker) : out.remove(worker);
  }

  /** Draws other backends and weights, and changes the checks in a way that must move nothing. */
  void edit(Random random) {
    var next = new TreeMap<String, Integer>();
    while (next.isEmpty()) {
      STEADY.keySet().stream()
          .filter(_ -> random.nextInt(3) > 0)
          .forEach(worker -> next.put(worker, 1 + random.nextInt(100)));
    }
    primary = next;
    timeoutMillis = 2000 + random.nextInt(1000);
  }

  String everything() {
    var documents = new ArrayList<>(List.of(GROUP, checks()));
    for (String worker : WORKERS) {
      documents.add(steadyBackend(worker));
      documents.add(
          backend("steady6-" + worker, addresses.apply(worker).ipv6(), "steady", "Enabled"));
      documents.add(editedBackend(worker, "Enabled"));
    }
    documents.add(steadyFrontend());
    documents.add(frontend("steady6", STEADY_IPV6, pool("primary", "steady6-", STEADY)));
    documents.add(editedFrontend());
    return String.join("", documents);
  }

  String checks() {
    return check("steady", STEADY_CHECK_PORT) + check("edited", EDITED_CHECK_PORT);
  }

  String steadyFrontend() {
    return frontend("steady4", STEADY_IPV4, pool("primary", "steady4-", STEADY));
  }

  String steadyBackend(String worker) {
    return backend("steady4-" + worker, addresses.apply(worker).ipv4(), "steady", "Enabled");
  }

  String editedFrontend() {
    return frontend(
        "edited",
        EDITED,
        pool("primary", "edited-", primary) + ", " + pool("fallback", "edited-", FALLBACK));
  }

  String editedBackend(String worker, String state) {
    return backend("edited-" + worker, addresses.apply(worker).ipv4(), "edited", state);
  }

  static String marker(int port) {
    return frontend("marker", at(MARKER, port), pool("primary", "steady4-", FALLBACK));
  }

  static String frontend(String name, InetSocketAddress vip, String pools) {
    return Documents.resource(
        "Frontend",
        name,
        "{address: \"%s\", protocol: TCP, port: %s, pools: [%s]}"
            .formatted(InetAddresses.toAddrString(vip.getAddress()), vip.getPort(), pools));
  }

  static String pool(String name, String prefix, Map<String, Integer> weights) {
    return weights.entrySet().stream()
        .map(
            member ->
                "{name: %s%s, weight: %s}".formatted(prefix, member.getKey(), member.getValue()))
        .collect(Collectors.joining(", ", "{name: " + name + ", backends: [", "]}"));
  }

  static String backend(String name, String address, String check, String state) {
    return Documents.resource(
        "Backend",
        name,
        "{address: \"%s\", healthCheck: %s, state: %s}".formatted(address, check, state));
  }

  static InetSocketAddress at(String address, int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(address), port);
  }

  private String check(String name, int port) {
    return Documents.resource(
        "HealthCheck",
        name,
        "{type: HTTP, port: %s, params: {path: /}, interval: 500ms, fastInterval: 200ms, timeout: %sms}"
            .formatted(port, timeoutMillis));
  }
}
