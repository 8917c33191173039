package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.proto.GetVPPLBCountersRequest;
import io.vppmaglev.proto.ReloadConfigRequest;
import io.vppmaglev.proto.SyncVPPLBStateRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  private static final String FIRST_PACKETS =
      "maglev_vpp_vip_packets_total{kind=\"first\",port=\"80\",prefix=\"192.0.2.1/32\",protocol=\"tcp\"}";

  @TempDir Path folder;

  @Test
  void everyDocumentedFamilyIsServedAndPromtoolLikesThem() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      String manual = Files.readString(Program.root().resolve("docs/reference/metrics.md"));
      List<String> documented =
          Pattern.compile("(?m)^\\| `((?:maglev|grpc)_\\w+)`")
              .matcher(manual)
              .results()
              .map(row -> row.group(1))
              // These have series only for backends in trouble.
              .filter(name -> !name.matches("maglev_backend_unreachable|maglev_backends_unprobed"))
              .toList();
      Eventually.holds(
          () ->
              assertThat(
                      Pattern.compile("(?m)^# TYPE ((?:maglev|grpc)_\\w+)")
                          .matcher(host.agent.metrics())
                          .results()
                          .map(type -> type.group(1)))
                  .containsExactlyInAnyOrderElementsOf(documented));
      String metrics = host.agent.metrics();
      assertThat(metrics)
          .contains(
              "maglev_vpp_lbsync_total{kind=\"as_added\",scope=",
              "maglev_vpp_api_total{direction=\"send\",msg=\"lb_conf\",result=\"success\"} 1.0",
              "maglev_backends{state=\"up\"} 3.0",
              "maglev_backends{state=\"down\"} 0.0",
              "maglev_backend_transitions_total{backend=\"web-1\",from=\"up\",to=\"down\"} 0.0",
              "maglev_frontend_info{frontend=\"web\",port=\"80\",prefix=\"192.0.2.1/32\",protocol=\"tcp\"}"
                  + " 1",
              "maglev_frontend_pool_active{frontend=\"web\",pool=\"primary\",tier=\"0\"} 1.0",
              "maglev_frontend_pool_active{frontend=\"web\",pool=\"fallback\",tier=\"1\"} 0.0",
              "maglev_agent_info{source=\"file\",",
              "maglev_frontend_backend_buckets{backend=\"web-2\",frontend=\"web\"} 350.0",
              "maglev_frontend_pool_backend_effective_weight{backend=\"spare\",frontend=\"web\",pool=\"fallback\"}"
                  + " 0.0",
              "grpc_server_started_total{grpc_method=\"PauseBackend\",grpc_service=\"maglev.Maglev\",grpc_type=\"unary\"}"
                  + " 0.0");
      assertThat(
              Pattern.compile("seconds_bucket\\{backend=\"spare\".*le=\"(.*)\"")
                  .matcher(metrics)
                  .results()
                  .map(bucket -> bucket.group(1)))
          .containsExactly(
              "0.001", "0.0025", "0.005", "0.01", "0.025", "0.05", "0.1", "0.25", "0.5", "1.0",
              "2.5", "+Inf");

      Files.writeString(
          host.file,
          host.example
              .replace("web-2:", "\"a\\\"\\n\\\\b\":")
              .replace("port: 80\n", "port: 80\n      buckets: 64\n"));
      host.api().reloadConfig(ReloadConfigRequest.getDefaultInstance());
      assertThat(host.agent.metrics())
          .doesNotContain("web-2")
          .contains("backend=\"a\\\"\\n\\\\b\"");
      assertThat(
              host.agent
                  .program()
                  .awaitLogged("vpp-lb-weights-not-honoured")
                  .get("warning")
                  .asText())
          .endsWith("set buckets to 128 or more");

      Skip.without("promtool");
      Path scrape = Files.writeString(folder.resolve("scrape"), host.agent.metrics());
      Program.run("sh", "-c", "promtool check metrics <\"$0\"", scrape.toString());
    }
  }

  @Test
  void idleConnectionsCannotTakeTheAgentsDescriptors() throws IOException {
    var idle = new ArrayList<SocketChannel>();
    try (Host host = Host.running(folder, LabVpp.start())) {
      URI metrics = host.agent.get("/healthz").uri();
      for (int i = 0; i <= 1024; i++) {
        idle.add(SocketChannel.open(new InetSocketAddress(metrics.getHost(), metrics.getPort())));
      }
      // Without a limit, the read would time out before the server closes an idle connection.
      Socket last = idle.getLast().socket();
      last.setSoTimeout(20_000);
      assertThat(last.getInputStream().read()).isEqualTo(-1);
    } finally {
      for (SocketChannel each : idle) {
        each.close();
      }
    }
  }

  @Test
  void nonstopScrapesOverFiftyVppRestartsLeakNothing() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start());
        var scrapers = Executors.newSingleThreadExecutor()) {
      Program agent = host.agent.program();
      Eventually.holds(() -> assertThat(host.agent.metric(FIRST_PACKETS)).hasValue(0));
      long descriptors = agent.descriptors();
      long mappings = sharedMappings(agent);
      var done = new AtomicBoolean();
      var scraping =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  assertThat(host.agent.get("/metrics").statusCode()).isEqualTo(200);
                }
              },
              scrapers);
      try {
        for (int restart = 1; restart <= 50; restart++) {
          host.vpp.restart();
          int connects = restart + 1;
          // The first call notices the loss at once; the last maps the new segment.
          Eventually.holds(
              () ->
                  assertThatCode(
                          () -> {
                            host.api().syncVPPLBState(SyncVPPLBStateRequest.getDefaultInstance());
                            assertThat(agent.logged("vpp-connect")).hasSize(connects);
                            host.api()
                                .getVPPLBCounters(GetVPPLBCountersRequest.getDefaultInstance());
                          })
                      .doesNotThrowAnyException());
        }
      } finally {
        done.set(true);
      }
      scraping.join();
      Eventually.holds(() -> assertThat(host.agent.metric(FIRST_PACKETS)).hasValue(0));
      Eventually.holds(() -> assertThat(sharedMappings(agent)).isEqualTo(mappings));
      // The slack is for the connections of the scraper and the gRPC client.
      Eventually.holds(() -> assertThat(agent.descriptors()).isLessThanOrEqualTo(descriptors + 5));
    }
  }

  private static long sharedMappings(Program program) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + program.pid() + "/maps")).stream()
        .filter(line -> line.contains(" r--s "))
        .count();
  }
}
