package io.vppmaglev.core.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.yaml.Reading.Stage;
import java.nio.file.Path;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RejectedFilesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              timeout: 1s     | timout: 1s            | :15: healthchecks.http: unknown key "timout" (did you mean "timeout"?)
              timeout: 1s     | colour: red           | :15: healthchecks.http: unknown key "colour" (known here: type,
              web-2: {address | web-1: {address       | :18: duplicate key "web-1", first on line 17
              `      port: 8080` | `\tport: 8080`     | :11: is indented with a tab
              port: 8080      | port:\u00a08080       | :11: has a no-break space
          port: 8080      | port: eighty          | :11: healthchecks.http.port: expected a whole number, got "eighty"
              weight: 50      | weight: 050           | :30: frontends.web.pools[0].backends.web-2.weight: expected a whole number without leading zeros
              {weight: 50}    | 50                    | :30: frontends.web.pools[0].backends.web-2: expected a mapping with keys such as weight
              spare: {}       | - spare               | :33: frontends.web.pools[1].backends: expected a mapping by name, got a list
              http}           | http, enabled: maybe} | :17: backends.web-1.enabled: expected true or false
              spare: {}       | spare: *nowhere       | :33: no anchor "nowhere"
              spare: {}       | spare: &me {<<: *me}  | :33: no anchor "me"
              spare: {}       | spare: {}\\n---\\na: b | :35: starts a second YAML document
              Public web site | !vault secret         | :22: the tag "!vault"
              Public web site | "Public               | from line 22
              Public web site | a\u001bb              | :22: YAML does not allow the character U+001B
          """)
  void parseErrorNamesLineAndCause(String old, String replacement, String message) {
    assertRejected(Example.read(Example.with(old, replacement)), Stage.PARSE, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          interval: 500ms | interval: 5     | :13: healthchecks.http.interval: "5" is missing a unit
          interval: 500ms | interval: 0s    | :13: healthchecks.http.interval: must be above 0
          healthchecks:   | announce: {table: 254}\\n  healthchecks: | :8: announce.table: must not be 253, 254 or 255
          timeout: 1s     | rise: 1         | :9: healthchecks.http.timeout: is required
          timeout: 1s     | timeout: 1s\\n      fall: 0 | :16: healthchecks.http.fall: must be 1 to
          timeout: 1s     | timeout: 1s\\n      probe-ipv4-src: "::2" | :16: healthchecks.http.probe-ipv4-src: must be an IPv4 address
          type: http      | type: htp       | :10: healthchecks.http.type: must be icmp, tcp, http or https
          type: http      | type: icmp      | :11: healthchecks.http.port: an icmp check has no port
          port: 8080      | port: 99999999999 | :11: healthchecks.http.port: 99999999999 is out of range
          path: /healthz  | path: healthz   | :12: healthchecks.http.params.path: must start with /
          path: /healthz  | path: "/a\\r\\x0aX: y" | :12: healthchecks.http.params.path: must start with / and be one line
          path: /healthz  | path: /, host: "a\\x0ab" | :12: healthchecks.http.params.host:
          path: /healthz  | path: /, response-regexp: "(?=a)" | :12: healthchecks.http.params.response-regexp: is not a Go (RE2) expression
          path: /healthz  | path: /, response-regexp: "((a{1000}){1000}){1000}" | repeats more than 1000 times
          200-299         | 299-200         | :12: healthchecks.http.params.response-code: status codes run
          198.51.100.10   | localhost       | :17: backends.web-1.address: "localhost" is not an IP address: names are not looked up
          198.51.100.10   | 10.1            | :17: backends.web-1.address: "10.1" is not an IP address
          198.51.100.10   | 010.0.0.1       | without leading zeros
          198.51.100.10   | "fe80::1%eth0"  | without brackets, port or zone
          192.0.2.1       | 192.0.2.1/32    | :23: frontends.web.address: "192.0.2.1/32" is not an IP address: leave out the prefix length
          healthcheck: http | healthcheck: htp | :17: backends.web-1.healthcheck: no health check "htp" (did you mean "http"?)
          spare: {}       | ``              | :32: frontends.web.pools[1].backends: the pool is empty
          web-2: {weight  | web-9: {weight  | :30: frontends.web.pools[0].backends.web-9: no backend "web-9" (did you mean "web-1"?)
          weight: 50      | weight: 101     | :30: frontends.web.pools[0].backends.web-2.weight: weight must be 0 to 100, got 101
          name: fallback  | name: primary   | :31: frontends.web.pools[1].name: two pools are named "primary"
          198.51.100.20   | "2001:db8::20"  | :33: frontends.web.pools[1].backends.spare: is IPv6 among IPv4 backends
          protocol: tcp   | ``              | :25: frontends.web.port: a port needs a protocol
          protocol: tcp   | protocol: sctp  | :24: frontends.web.protocol: must be tcp or udp
          protocol: tcp   | protocol: tcp\\n      buckets: 1000 | :25: frontends.web.buckets: buckets must be a power of two
          startup-min-delay: 1s | flow-timeout: 1500ms | :6: vpp.lb.flow-timeout: must be whole seconds
          startup-min-delay: 1s | flow-timeout: 25h | :6: vpp.lb.flow-timeout: must be whole seconds
          protocol: tcp   | protocol: tcp\\n      drain-timeout: -1s | frontends.web.drain-timeout: must
          startup-min-delay: 1s | sticky-buckets-per-core: 1000 | :6: vpp.lb.sticky-buckets-per-core: must be a power of two
          startup-min-delay: 1s | startup-min-delay: 11s | :7: vpp.lb.startup-max-delay: must be at least startup-min-delay
          203.0.113.2     | "2001:db8::3"   | :4: vpp.lb.ipv4-src-address: must be an IPv4 address
          ipv6-src-address: 2001:db8::2 | `` | :3: vpp.lb.ipv6-src-address: is required
          """)
  void semanticErrorNamesLineAndCause(String old, String replacement, String message) {
    assertRejected(Example.read(Example.with(old, replacement)), Stage.SEMANTIC, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          protocol: tcp, port: 80 | web-1 | is already frontend "web"
          description: all ports  | web-1 | VPP takes either all ports of an address or single ones
          protocol: udp, port: 80 | six   | VPP allows one backend family for each address
          """)
  void frontendsThatVppCannotHoldTogetherAreRefused(
      String listener, String backend, String message) {
    String text =
        Example.with("  backends:\n", "  backends:\n    six: {address: \"2001:db8::6\"}\n")
            + "    www: {address: 192.0.2.1, %s, pools: [{name: p, backends: {%s: {}}}]}\n"
                .formatted(listener, backend);
    assertRejected(Example.read(text), Stage.SEMANTIC, message);
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "'# soon', is empty",
    "maglev:, is empty",
    "{}, 'vpp.lb: is missing'",
    "'maglev: {backends: {}}', 'vpp.lb: is missing'"
  })
  void emptyFileIsNotAnEmptyConfig(String text, String message) {
    assertRejected(Example.read(text), Stage.SEMANTIC, message);
  }

  @Test
  void unreadableFileIsAParseError(@TempDir Path folder) {
    assertRejected(
        ConfigFile.read(folder.resolve("absent.yaml")),
        Stage.PARSE,
        "absent.yaml: cannot be read: no such file");
    assertRejected(ConfigFile.read(folder), Stage.PARSE, "cannot be read: Is a directory");
  }

  @Test
  void legacyCodePageIsNotGuessedAt() {
    assertRejected(
        Example.read(Example.with("Public", "Café").getBytes(ISO_8859_1)),
        Stage.PARSE,
        ":22: is not valid UTF-8 text");
  }

  @Test
  void limitsAreNamed() {
    assertRejected(Example.read("#".repeat(YamlText.MOST_BYTES + 1)), Stage.PARSE, "16 MiB");
    assertRejected(Example.read("[".repeat(100_000)), Stage.PARSE, "32 levels");
    String laughs =
        IntStream.range(1, 30)
            .mapToObj(i -> "a%d: &a%d [*a%d, *a%<d, *a%<d]\n".formatted(i, i, i - 1))
            .collect(joining("", "a0: &a0 ha\n", ""));
    assertRejected(Example.read(laughs), Stage.PARSE, "2,000,000");
  }

  @Test
  void unclosedLineOfEscapedQuotesIsRefusedInOnePass() {
    assertRejected(
        Example.read("maglev:\t\"" + "\\\"".repeat(500_000)), Stage.PARSE, "is not YAML");
  }

  @Test
  void everyFaultyObjectIsReportedInOneGo() {
    var rejected = (Reading.Rejected) Example.read(Example.TEXT.replace("198.51.100.", "web"));
    assertThat(rejected.errors()).hasSize(3);
  }

  @Property(seed = "1", tries = 1000)
  void damagedFileNeverThrowsNorPrintsControlCharacters(
      @ForAll @IntRange(max = 800) int at,
      @ForAll @IntRange(max = 6) int cut,
      @ForAll("damage") String damage) {
    String text = Example.TEXT.substring(0, at) + damage + Example.TEXT.substring(at + cut);
    if (Example.read(text) instanceof Reading.Rejected rejected) {
      assertThat(rejected.errors())
          .isNotEmpty()
          .allMatch(error -> error.matches("\\S+\\.yaml:\\d+: \\P{Cntrl}+"));
    }
  }

  @Provide
  Arbitrary<String> damage() {
    return Arbitraries.strings()
        .withChars(" \t\n:-[]{}&*!|>'\"%@`#,?<\\x0\u001b\u0085")
        .ofMaxLength(4);
  }

  private static void assertRejected(Reading reading, Stage stage, String message) {
    assertThat(reading)
        .isInstanceOfSatisfying(
            Reading.Rejected.class,
            rejected -> {
              assertThat(rejected.message()).contains(message);
              assertThat(rejected.stage()).isEqualTo(stage);
            });
  }
}
