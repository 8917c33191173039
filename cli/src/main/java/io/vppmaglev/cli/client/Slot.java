package io.vppmaglev.cli.client;

import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.GetFrontendRequest;
import io.vppmaglev.proto.ListBackendsRequest;
import io.vppmaglev.proto.ListFrontendsRequest;
import io.vppmaglev.proto.ListHealthChecksRequest;
import io.vppmaglev.proto.PoolBackendInfo;
import io.vppmaglev.proto.PoolInfo;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A place in a command for a value. */
enum Slot {
  FRONTEND("a frontend's name"),
  BACKEND("a backend's name"),
  HEALTHCHECK("a health check's name"),
  POOL("a pool of that frontend"),
  MEMBER("a backend in that pool"),
  WEIGHT("0 to 100"),
  COUNT("how many events");

  /** Completion must not hold up typing for longer. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final String help;

  Slot(String help) {
    this.help = help;
  }

  String help() {
    return help;
  }

  /** The values that the agent knows here, given the earlier ones; none if it does not answer. */
  List<String> liveValues(AgentLink agent, Arguments earlier) {
    try {
      return switch (this) {
        case FRONTEND ->
            agent
                .call(PATIENCE, api -> api.listFrontends(ListFrontendsRequest.getDefaultInstance()))
                .getFrontendNamesList();
        case BACKEND ->
            agent
                .call(PATIENCE, api -> api.listBackends(ListBackendsRequest.getDefaultInstance()))
                .getBackendNamesList();
        case HEALTHCHECK ->
            agent
                .call(
                    PATIENCE,
                    api -> api.listHealthChecks(ListHealthChecksRequest.getDefaultInstance()))
                .getNamesList();
        case POOL -> pools(agent, earlier).map(PoolInfo::getName).toList();
        case MEMBER ->
            pools(agent, earlier)
                .filter(pool -> pool.getName().equals(earlier.get(POOL)))
                .flatMap(pool -> pool.getBackendsList().stream())
                .map(PoolBackendInfo::getName)
                .toList();
        case WEIGHT, COUNT -> List.of();
      };
    } catch (CommandException _) {
      return List.of();
    }
  }

  private static Stream<PoolInfo> pools(AgentLink agent, Arguments earlier) {
    return agent
        .call(
            PATIENCE,
            api ->
                api.getFrontend(
                    GetFrontendRequest.newBuilder().setName(earlier.get(FRONTEND)).build()))
        .getPoolsList()
        .stream();
  }

  @Override
  public String toString() {
    return "<" + Text.label(this) + ">";
  }
}
