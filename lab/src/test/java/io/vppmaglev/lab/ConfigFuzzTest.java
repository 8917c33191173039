package io.vppmaglev.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.text.GoDuration;
import io.vppmaglev.core.yaml.ConfigFile;
import io.vppmaglev.core.yaml.Reading;
import io.vppmaglev.lab.program.Examples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigFuzzTest {
  private static final String RARER_KEYS =
      """
      maglev:
        healthchecker: {netns: dataplane, transition-history: 5}
        announce: {table: 100}
        vpp: {lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: "2001:db8::2", flow-timeout: 40s, sticky-buckets-per-core: 1024, sync-interval: 30s}}
        healthchecks:
          tls: &tls {type: https, port: 443, interval: 1s, timeout: 1s, rise: 2, fall: 3, params: {path: /, host: a.test, response-regexp: ok}}
          other: {<<: *tls, down-interval: 1m, probe-ipv6-src: "2001:db8::3"}
        backends: {a: {address: "2001:db8::a", healthcheck: other, enabled: true}}
        frontends:
          web: {address: 192.0.2.1, buckets: 64, src-ip-sticky: true, pools: [{name: p, backends: {a: {weight: 1}}}]}
      """;

  @Test
  void anyFileIsValidOrRejectedWithItsPlace(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("maglev.yaml");
    var fuzz =
        new Fuzz(
            "[",
            "{",
            "[]",
            "{}",
            "~",
            "&a ",
            "*tls",
            "*a",
            "<<",
            "!!binary ",
            "!x ",
            "? ",
            ": ",
            "- ",
            "|",
            "\"",
            "\"\\e\"",
            "\t",
            "---\n",
            "%YAML 9.9\n",
            "0x10",
            ".inf",
            "1ns",
            "2562047h",
            "::",
            "::1%lo",
            "0.0.0.0",
            "(",
            "600-100");
    for (String sound : List.of(Examples.file("maglev.yaml"), RARER_KEYS)) {
      fuzz.run(
          sound.getBytes(UTF_8),
          1500,
          32,
          input -> {
            if (ConfigFile.read(Files.write(file, input)) instanceof Reading.Rejected rejected) {
              assertThat(rejected.errors())
                  .isNotEmpty()
                  .allSatisfy(Fuzz::assertClean)
                  .first()
                  .asString()
                  .startsWith(file.toString());
              return false;
            }
            return true;
          });
    }
  }

  @Test
  void anyDurationIsRefusedOrReadsBack() throws Exception {
    new Fuzz("h", "m", "ns", "µs", ".", "-", "+", "2562047h47m16.854775807s")
        .run(
            "1h2m3.5s".getBytes(UTF_8),
            10_000,
            4,
            input -> {
              Duration duration;
              try {
                duration = GoDuration.parse(new String(input, UTF_8));
              } catch (IllegalArgumentException e) {
                assertThat(e).isExactlyInstanceOf(IllegalArgumentException.class);
                Fuzz.assertClean(e.getMessage());
                return false;
              }
              assertThat(GoDuration.parse(GoDuration.format(duration))).isEqualTo(duration);
              return true;
            });
  }
}
