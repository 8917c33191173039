package io.vppmaglev.operator.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;

/** A valid maglev.yaml that uses every key, with names and texts that are easily misread. */
final class RandomFile {
  static final List<String> TEXTS =
      List.of(
          "web",
          "Web",
          "WEB",
          "web_1",
          "web-1",
          "web 1",
          "web.1",
          "no",
          "y",
          "on",
          "null",
          "~",
          "1e3",
          "0x1f",
          "0o17",
          "010",
          "1_000",
          "1:20",
          "2026-01-01",
          "<<",
          "=",
          ".inf",
          "-",
          "..",
          "a..b",
          "-a-.-b-",
          "Zürich",
          "zurich",
          "東京",
          "大阪",
          "😀",
          "a: b # c",
          " x ",
          "\"'\\",
          "*a",
          "&a",
          "!a",
          "a\n---\nkind: Secret",
          "\u001b[2J",
          "\u202e\u2028\u2029\u0085\u00a0\ufeff\t\0",
          "${HOME}",
          "x".repeat(253),
          "x".repeat(254),
          "x".repeat(243) + ".y".repeat(20),
          "😀".repeat(63));

  private final Random random;

  RandomFile(Random random) {
    this.random = random;
  }

  String yaml() {
    Map<String, Object> checks = named(4, _ -> check());
    boolean six = random.nextBoolean();
    Map<String, Object> backends =
        named(
            12,
            _ ->
                map(
                    "address", address(six, 10 + random.nextInt(6)),
                    "healthcheck", maybe(pick(List.copyOf(checks.keySet()))),
                    "enabled", maybe(random.nextBoolean())));
    Map<String, Object> lb =
        map(
            "ipv4-src-address", address(false, 2),
            "ipv6-src-address", address(true, 2),
            "sync-interval", maybe(duration()),
            "sticky-buckets-per-core", maybe(1 << random.nextInt(27)),
            "flow-timeout", maybe(1 + random.nextInt(pick(List.of(120, 86_400))) + "s"),
            "startup-min-delay", maybe(pick(List.of("0", "1.5s"))),
            "startup-max-delay", maybe(pick(List.of("5s", "8760h"))));
    return Manifests.yaml(
        List.of(
            map(
                "maglev",
                map(
                    "healthchecker",
                    map(
                        "netns", maybe(pick(List.of("dataplane", "no", "1", "a b"))),
                        "transition-history", maybe(1 + random.nextInt(10_000))),
                    "vpp",
                    map("lb", lb),
                    "announce",
                    maybe(map("table", maybe(pick(List.of(1, 100, 256, Integer.MAX_VALUE))))),
                    "healthchecks",
                    checks,
                    "backends",
                    backends,
                    "frontends",
                    named(5, i -> frontend(i, List.copyOf(backends.keySet())))))));
  }

  private Object check() {
    String type = pick(List.of("icmp", "tcp", "http", "https"));
    return map(
        "type", type,
        "port", type.equals("icmp") ? null : 1 + random.nextInt(65_535),
        "interval", duration(),
        "fast-interval", maybe(duration()),
        "down-interval", maybe(duration()),
        "timeout", duration(),
        "rise", maybe(1 + random.nextInt(4)),
        "fall", maybe(1 + random.nextInt(4)),
        "probe-ipv4-src", maybe(address(false, 3)),
        "probe-ipv6-src", maybe(address(true, 3)),
        "params",
            map(
                "path", pick(List.of("/", "/a b?c=#d", "/é: [")),
                "host", maybe(pick(List.of("a.example", "1.5", "[::1]:80"))),
                "response-code", maybe(pick(List.of("200", "204", "200 - 399"))),
                "response-regexp", maybe(pick(List.of("^ok$", "true", "\\d+\n", " {2}é "))),
                "ssl", maybe(random.nextBoolean()),
                "server-name", maybe(pick(List.of("a.example", "*", "off"))),
                "insecure-skip-verify", maybe(random.nextBoolean()),
                "ca-certificate", maybe(authority().repeat(1 + random.nextInt(2)))));
  }

  private Object frontend(int index, List<String> backends) {
    boolean hasPort = random.nextBoolean();
    String protocol = pick(List.of("tcp", "UDP"));
    var pools = new ArrayList<Object>();
    named(3, _ -> "")
        .keySet()
        .forEach(
            name -> {
              var members = new LinkedHashMap<String, Object>();
              for (int i = random.nextInt(4); i >= 0; i--) {
                members.put(pick(backends), map("weight", maybe(pick(List.of(0, 1, 50, 100)))));
              }
              pools.add(map("name", name, "backends", members));
            });
    return map(
        "description",
        maybe(pick(TEXTS)),
        "address",
        address(random.nextBoolean(), hasPort ? 100 : 101 + index),
        "protocol",
        hasPort ? protocol : maybe(protocol),
        "port",
        hasPort ? 80 + index : null,
        "buckets",
        maybe(64 << random.nextInt(11)),
        "src-ip-sticky",
        maybe(random.nextBoolean()),
        "flush-on-down",
        maybe(random.nextBoolean()),
        "fail-open",
        maybe(random.nextBoolean()),
        "drain-timeout",
        maybe(pick(List.of("0", "1.5s", "24h"))),
        "pools",
        pools);
  }

  static String authority() {
    try {
      return com.google.common.io.Resources.toString(
          RandomFile.class.getResource("/ca.pem"), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String address(boolean six, int host) {
    List<String> ordinary =
        six ? List.of("2001:DB8:0::", "1:2:3:4:5:6:7:") : List.of("192.0.2.", "::ffff:198.51.100.");
    List<String> barred =
        six ? List.of("fe80::", "ff02::") : List.of("127.0.0.", "169.254.0.", "224.0.0.");
    return pick(random.nextInt(10) == 0 ? barred : ordinary) + host;
  }

  private String duration() {
    return pick(List.of("1ns", "1.5µs", "250ms", "+2s", "90s", "1h0.000000001s", "8760h"));
  }

  private Map<String, Object> named(int most, IntFunction<Object> value) {
    var named = new LinkedHashMap<String, Object>();
    for (int i = random.nextInt(most); i >= 0; i--) {
      named.put(pick(TEXTS), value.apply(i));
    }
    return named;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Object maybe(Object value) {
    return random.nextBoolean() ? value : null;
  }

  private static Map<String, Object> map(Object... keysAndValues) {
    var map = new LinkedHashMap<String, Object>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      if (keysAndValues[i + 1] != null) {
        map.put((String) keysAndValues[i], keysAndValues[i + 1]);
      }
    }
    return map;
  }
}
