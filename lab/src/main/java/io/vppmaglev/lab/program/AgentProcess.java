package io.vppmaglev.lab.program;

import io.vppmaglev.proto.GetStatusRequest;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.transport.AgentChannel;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** A maglevd whose servers listen on free loopback ports. */
public record AgentProcess(Program program) implements AutoCloseable {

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
    return "127.0.0.1:" + program.awaitPort("grpc-listening");
  }

  /**
   * As {@link #server}, once it has answered a call. A first connection makes the agent load its
   * HTTP/2 code, which on a busy machine takes more than the second that maglevc waits.
   */
  public String warmServer() {
    var _ = call(api -> api.getStatus(GetStatusRequest.getDefaultInstance()));
    return server();
  }

  /** Makes calls on a connection of their own. */
  public <T> T call(Function<MaglevGrpc.MaglevBlockingStub, T> request) {
    try (var channel = new AgentChannel(server(), Optional.empty(), Optional.empty())) {
      return request.apply(
          MaglevGrpc.newBlockingStub(channel.grpc()).withDeadlineAfter(Duration.ofMinutes(1)));
    }
  }

  public URI url(String path) {
    return Loopback.url(program.awaitPort("metrics-listening"), path);
  }

  public HttpResponse<String> get(String path) {
    return Loopback.get(url(path));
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
