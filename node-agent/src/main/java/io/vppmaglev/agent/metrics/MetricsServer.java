package io.vppmaglev.agent.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Supplier;

/** Serves {@code /metrics}, {@code /healthz} and {@code /readyz}, on at most 1,024 connections. */
public final class MetricsServer implements AutoCloseable {
  private static final int THREADS = Turns.MOST + 18;
  private static final int CONNECTIONS = 1024;

  static {
    // In seconds. The JDK's server would wait for a client for ever.
    System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "60");
    System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "600");
    // Idle ones would otherwise take the descriptors that probes need.
    System.getProperties()
        .putIfAbsent("jdk.httpserver.maxConnections", Integer.toString(CONNECTIONS));
  }

  private final HttpServer server;
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          0,
          THREADS,
          10,
          SECONDS,
          new SynchronousQueue<>(),
          Thread.ofPlatform().name("metrics").daemon().factory());

  /** {@code unready} gives the reason why the agent is not ready, or empty if it is. */
  public MetricsServer(
      InetSocketAddress address,
      PrometheusMeterRegistry registry,
      Supplier<Optional<String>> unready)
      throws IOException {
    this(address, registry, unready, Optional::empty);
  }

  /** {@code dead} likewise gives the reason why the agent should be restarted. */
  public MetricsServer(
      InetSocketAddress address,
      PrometheusMeterRegistry registry,
      Supplier<Optional<String>> unready,
      Supplier<Optional<String>> dead)
      throws IOException {
    this(address, new Scrape(registry.getPrometheusRegistry(), _ -> {}), unready, dead);
  }

  /** Serves the registry, and then the agent's own families, which need not be bound to it. */
  public MetricsServer(
      InetSocketAddress address,
      PrometheusMeterRegistry registry,
      AgentMetrics agent,
      Supplier<Optional<String>> unready,
      Supplier<Optional<String>> dead)
      throws IOException {
    this(address, new Scrape(registry.getPrometheusRegistry(), agent::writeTo), unready, dead);
    AgentMetrics.bindProcessTo(registry);
  }

  private MetricsServer(
      InetSocketAddress address,
      Scrape scrape,
      Supplier<Optional<String>> unready,
      Supplier<Optional<String>> dead)
      throws IOException {
    server = HttpServer.create(address, CONNECTIONS);
    server.createContext("/metrics", scrape).getFilters().add(new Turns());
    server.createContext("/", exchange -> route(exchange, unready, dead));

    server.setExecutor(threads);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  private static void route(
      HttpExchange exchange, Supplier<Optional<String>> unready, Supplier<Optional<String>> dead)
      throws IOException {
    switch (exchange.getRequestURI().getPath()) {
      case "/healthz" -> judge(exchange, dead.get());
      case "/readyz" -> judge(exchange, unready.get());
      default -> reply(exchange, 404, "try /metrics, /healthz or /readyz");
    }
  }

  private static void judge(HttpExchange exchange, Optional<String> fault) throws IOException {
    reply(exchange, fault.isEmpty() ? 200 : 503, fault.orElse("ok"));
  }

  static void reply(HttpExchange exchange, int status, String text) throws IOException {
    try (exchange) {
      byte[] body =
          exchange.getRequestMethod().equals("HEAD") ? new byte[0] : (text + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
