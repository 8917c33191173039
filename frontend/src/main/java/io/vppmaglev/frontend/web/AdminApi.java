package io.vppmaglev.frontend.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.grpc.StatusRuntimeException;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.frontend.fleet.Fleet;
import io.vppmaglev.frontend.fleet.Link;
import io.vppmaglev.frontend.state.Backend;
import io.vppmaglev.frontend.state.Frontend;
import io.vppmaglev.frontend.state.Json;
import io.vppmaglev.frontend.web.Router.Route;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.SetWeightRequest;
import java.io.IOException;
import java.util.List;
import org.eclipse.jetty.server.Request;

/** The routes that change something on an agent. */
final class AdminApi {
  private static final Log LOG = Log.of(AdminApi.class);

  /** The object as it is now, and in a cluster how to make the change last. */
  private record Outcome(@JsonUnwrapped Object fresh, String notice) {}

  private final Fleet fleet;

  AdminApi(Fleet fleet) {
    this.fleet = fleet;
  }

  List<Route> routes() {
    return List.of(
        Route.post(
            "/admin/api/{maglevd}/backend/{name}/{action}",
            exchange -> act(exchange, this::lifecycle)),
        Route.post(
            "/admin/api/{maglevd}/frontend/{frontend}/pool/{pool}/backend/{name}/weight",
            exchange -> act(exchange, this::weigh)));
  }

  private interface Action {
    Outcome on(MaglevGrpc.MaglevBlockingStub agent, Exchange exchange, byte[] body);
  }

  private void act(Exchange exchange, Action action) throws IOException {
    byte[] body = exchange.body();
    String name = exchange.segment("maglevd");
    Link link = fleet.find(name).orElseThrow(() -> Refusal.noSuch("maglevd", name));
    try {
      Outcome outcome = action.on(link.api(), exchange, body);
      link.refresh();
      LOG.info(
          "admin-action",
          "path",
          exchange.request().getHttpURI().getPath(),
          "body",
          new String(body, UTF_8),
          "client",
          Request.getRemoteAddr(exchange.request()));
      exchange.json(outcome);
    } catch (StatusRuntimeException e) {
      throw switch (e.getStatus().getCode()) {
        case NOT_FOUND -> new Refusal(404, Link.reason(e));
        case INVALID_ARGUMENT -> new Refusal(400, Link.reason(e));
        case FAILED_PRECONDITION -> new Refusal(409, Link.reason(e));
        case DEADLINE_EXCEEDED ->
            new Refusal(504, name + " did not answer in time, and may or may not have done it");
        default -> new Refusal(502, name + ": " + Link.reason(e));
      };
    }
  }

  private Outcome lifecycle(MaglevGrpc.MaglevBlockingStub agent, Exchange exchange, byte[] body) {
    BackendRequest request = BackendRequest.newBuilder().setName(exchange.segment("name")).build();
    BackendInfo fresh =
        switch (exchange.segment("action")) {
          case "pause" -> agent.pauseBackend(request);
          case "resume" -> agent.resumeBackend(request);
          case "enable" -> agent.enableBackend(request);
          case "disable" -> agent.disableBackend(request);
          default -> throw new Refusal(400, "the action must be pause, resume, enable or disable");
        };
    return new Outcome(Backend.of(fresh), fresh.getNotice());
  }

  private Outcome weigh(MaglevGrpc.MaglevBlockingStub agent, Exchange exchange, byte[] body) {
    FrontendInfo fresh =
        agent.setFrontendPoolBackendWeight(
            weight(body)
                .setFrontend(exchange.segment("frontend"))
                .setPool(exchange.segment("pool"))
                .setBackend(exchange.segment("name"))
                .build());
    return new Outcome(Frontend.of(fresh, ""), fresh.getNotice());
  }

  /** Strict, because a mistyped key must not read as weight 0. */
  private static SetWeightRequest.Builder weight(byte[] body) {
    var malformed =
        new Refusal(
            400,
            "the body must be {\"weight\": 0 to 100, \"flush\": true or false}; flush may be left"
                + " out");
    try {
      JsonNode json = Json.MAPPER.readTree(body);
      if (!json.path("weight").isInt() || json.size() != (json.path("flush").isBoolean() ? 2 : 1)) {
        throw malformed;
      }
      return SetWeightRequest.newBuilder()
          .setWeight(json.path("weight").intValue())
          .setFlush(json.path("flush").booleanValue());
    } catch (IOException _) {
      throw malformed;
    }
  }
}
