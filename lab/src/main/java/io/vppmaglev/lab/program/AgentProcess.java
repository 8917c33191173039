package io.vppmaglev.lab.program;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A maglevd whose servers listen on free loopback ports. */
public record AgentProcess(Program program) implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();

  /** The command line. Later flags win, so the given ones can replace the defaults here. */
  public static List<String> command(String... flags) {
    var command =
        new ArrayList<>(
            Program.command(
                "maglevd",
                "--grpc-addr=127.0.0.1:0",
                "--metrics-addr=127.0.0.1:0",
                "--vpp-api-addr=",
                "--vpp-stats-addr="));
    command.addAll(List.of(flags));
    return command;
  }

  /** Starts an agent and waits until it has a config. */
  public static AgentProcess start(String... flags) {
    var agent = new AgentProcess(Program.start(command(flags), Map.of()));
    agent.program.awaitLogged("config-loaded");
    return agent;
  }

  /** The gRPC address, as {@code host:port}. */
  public String server() {
    return "127.0.0.1:" + program.awaitLogged("grpc-listening").get("port").asInt();
  }

  public URI url(String path) {
    return URI.create(
        "http://127.0.0.1:" + program.awaitLogged("metrics-listening").get("port").asInt() + path);
  }

  public HttpResponse<String> get(String path) {
    return HTTP.sendAsync(
            HttpRequest.newBuilder(url(path)).timeout(Duration.ofSeconds(30)).build(),
            HttpResponse.BodyHandlers.ofString())
        .join();
  }

  public String metrics() {
    return get("/metrics").body();
  }

  /** The value of a series, written as in a scrape: with its labels in alphabetical order. */
  public OptionalDouble metric(String series) {
    return metrics()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findAny();
  }

  @Override
  public void close() {
    program.close();
  }
}
