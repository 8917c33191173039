package io.vppmaglev.agent.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricsServerTest {
  @Test
  void stalledScrapesHoldUpNoHealthCheck() throws IOException {
    var stall = new CountDownLatch(1);
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Gauge.builder(
            "slow",
            () -> Uninterruptibles.awaitUninterruptibly(stall, Duration.ofMinutes(1)) ? 1 : 0)
        .register(registry);
    try (var server =
            new MetricsServer(
                new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0),
                registry,
                Optional::empty);
        HttpClient client =
            HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .version(HttpClient.Version.HTTP_1_1)
                .build()) {
      Function<String, CompletableFuture<Integer>> get =
          path ->
              client
                  .sendAsync(
                      HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
                          .build(),
                      HttpResponse.BodyHandlers.discarding())
                  .thenApply(HttpResponse::statusCode);
      List<CompletableFuture<Integer>> scrapes =
          Stream.generate(() -> get.apply("/metrics")).limit(Turns.MOST + 1).toList();
      await().until(() -> scrapes.stream().anyMatch(CompletableFuture::isDone));
      assertThat(get.apply("/healthz").join()).isEqualTo(200);
      assertThat(scrapes)
          .filteredOn(CompletableFuture::isDone)
          .singleElement()
          .extracting(CompletableFuture::join)
          .isEqualTo(503);
      stall.countDown();
      assertThat(scrapes).filteredOn(scrape -> scrape.join() == 200).hasSize(Turns.MOST);
    }
  }
}
