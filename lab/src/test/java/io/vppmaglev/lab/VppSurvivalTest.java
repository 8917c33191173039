package io.vppmaglev.lab;

import static io.vppmaglev.lab.Site.WEB_1;
import static io.vppmaglev.lab.Site.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Configs that would abort VPP if it were given them. */
class VppSurvivalTest extends SiteFixture {
  @Test
  void backendAtItsOwnVipIsLeftOutAndNamed() throws IOException {
    backends += ", loop: {address: 192.0.2.9}";
    configure(frontend("all", "address: 192.0.2.9", "a loop"));
    assertThat(site.send("192.0.2.9", 6, 80, 10_000).values()).containsOnly(WEB_1);
    String warning = "192.0.2.9 is the address of frontend";
    assertThat(agent.output()).contains(warning);
    assertThat(
            site.run(
                    Program.command(
                        "maglevd", "--check", "--config=" + folder.resolve("maglev.yaml")),
                    Map.of())
                .finish())
        .contains("backends.loop.address: " + warning);
  }

  @Test
  void vipsBeyondTheHeapAreRefusedAndTheRestServe() throws IOException {
    configure(frontend("web", TCP, "a b"));
    configure(
        Stream.concat(
                Stream.of(frontend("web", TCP, "a b")),
                IntStream.rangeClosed(1, 600)
                    .mapToObj(
                        port ->
                            frontend(
                                "big" + port,
                                "address: 192.0.2.2, protocol: tcp, buckets: 65536, port: " + port,
                                "a")))
            .toArray(String[]::new));
    Eventually.holds(() -> assertThat(agent.output()).contains("raise main-heap-size"));
    assertThat(maglevc("show", "status")).contains("raise main-heap-size");
    awaitMetric("maglev_vpp_heap_size_bytes{heap=\"main\"} 1.3");
    assertThat(site.send("192.0.2.2", 6, 1, 10_000).values()).containsOnly(WEB_1);
    site.kill(WEB_1);
    awaitServing(WEB_2);
    assertThat(site.send(10_000).values()).containsOnly(WEB_2);
  }

  @Test
  void flowTableBeyondTheHeapIsReportedAndNotSent() throws IOException {
    settings = "sticky-buckets-per-core: 16777216";
    configure(frontend("web", TCP, "a b"));
    awaitServing(WEB_1, WEB_2);
    assertThat(site.send(10_000).values()).containsOnly(WEB_1, WEB_2);
    awaitMetric("maglev_vpp_warning{kind=\"flow-table-refused\"} 1");
    assertThat(maglevc("show", "status")).contains("not 16777216");
  }
}
