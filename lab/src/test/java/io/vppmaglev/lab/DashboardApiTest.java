package io.vppmaglev.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCalls;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.DashboardProcess;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.proto.AgentState;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.GetStateRequest;
import io.vppmaglev.proto.MaglevGrpc;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard as scripts see it, on one agent that it also knows as an old and a hung one. */
class DashboardApiTest {
  private static final String[] SIGNED = {"Authorization", basic("admin:sésame")};
  private static final String SPARE = "/admin/api/lb/backend/spare/";
  private static Host host;
  private static Server old;
  private static ServerSocket hung;
  private static DashboardProcess dashboard;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    host = new Host(folder, LabVpp.start(), yaml -> yaml.replace("    web:", "    \"w/e b+%\":"));
    var released = ServerServiceDefinition.builder(MaglevGrpc.SERVICE_NAME);
    MaglevGrpc.getServiceDescriptor().getMethods().stream()
        .filter(
            method ->
                method.getType().serverSendsOneMessage()
                    && !method.getFullMethodName().endsWith("/GetState"))
        .forEach(method -> forward(method, released));
    old =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(released.build())
            .build()
            .start();
    hung = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    var environment = new HashMap<>(Chromium.ADMIN);
    environment.put(
        "MAGLEV_FRONTEND_SERVERS",
        "hung=127.0.0.1:%d,lb=%s,old=127.0.0.1:%d"
            .formatted(hung.getLocalPort(), host.agent.server(), old.getPort()));
    dashboard = DashboardProcess.start(environment);
    Eventually.holds(
        () ->
            assertThat(
                    json(dashboard, "state/lb")
                        .at("/frontends/0/pools/0/backends/0/buckets")
                        .asInt())
                .isEqualTo(674));
  }

  private static <Q, R> void forward(
      MethodDescriptor<Q, R> method, ServerServiceDefinition.Builder service) {
    service.addMethod(
        method,
        ServerCalls.asyncUnaryCall(
            (request, reply) ->
                ClientCalls.asyncUnaryCall(
                    host.channel.grpc().newCall(method, CallOptions.DEFAULT), request, reply)));
  }

  @AfterAll
  static void stop() throws IOException {
    dashboard.close();
    old.shutdownNow();
    hung.close();
    host.close();
  }

  @Test
  void adminTakesCredentialsAndItsOwnOrigin() {
    assertThat(post(SPARE + "resume", "").statusCode()).isEqualTo(401);
    assertThat(post(SPARE + "resume", "", "Authorization", basic("admin:sesame")).statusCode())
        .isEqualTo(401);
    assertThat(
            post(SPARE + "resume", "", SIGNED[0], SIGNED[1], "Origin", "http://other.example")
                .statusCode())
        .isEqualTo(403);
    assertThat(
            post(SPARE + "resume", "", SIGNED[0], SIGNED[1], "Sec-Fetch-Site", "same-site")
                .statusCode())
        .isEqualTo(403);
    assertThat(
            post(SPARE + "resume", "", SIGNED[0], SIGNED[1], "Origin", dashboard.url("").toString())
                .statusCode())
        .isEqualTo(200);
    assertThat(post(SPARE + "resume", "", SIGNED).body()).startsWith("{\"name\":\"spare\"");
    assertThat(post("/view/api/state", "", SIGNED).statusCode()).isEqualTo(405);
  }

  @Test
  void mistakesAreRefusedWithTheirReason() {
    String weight = "/admin/api/lb/frontend/w%2Fe%20b+%25/pool/primary/backend/web-2/weight";
    for (String body :
        List.of(
            "",
            "{}",
            "[",
            "\0\0\0{\177\177\177\177",
            "{\"weight\":1.5}",
            "{\"weight\":101}",
            "{\"weight\":1,\"flsuh\":true}")) {
      assertThat(post(weight, body, SIGNED).statusCode()).as(body).isEqualTo(400);
    }
    assertThat(post(weight, " ".repeat(1025), SIGNED).statusCode()).isEqualTo(413);
    assertThat(post(weight, "{\"weight\":50}", SIGNED).statusCode()).isEqualTo(200);
    assertThat(post("/admin/api/lb/backend/nope/pause", "", SIGNED).body()).contains("not found");
  }

  @Test
  void getStateSendsOnlyWhatChangedAndAnOldAgentLooksTheSame() {
    Eventually.holds(() -> assertThat(state(state("").getToken()).getFrontendsList()).isEmpty());
    String token = state("").getToken();
    var _ = host.api().pauseBackend(Host.backend("spare"));
    AgentState change = state(token);
    assertThat(change.getComplete()).isFalse();
    assertThat(change.getBackendsList())
        .extracting(BackendInfo::getName)
        .contains("spare")
        .hasSizeLessThan(3);
    assertThat(state("another/1").getBackendsCount()).isEqualTo(3);
    Eventually.holds(
        () -> {
          assertThat(json(dashboard, "state/old").at("/backends/0/state").asText())
              .isEqualTo("paused");
          for (String part : List.of("frontends", "backends", "healthchecks")) {
            assertThat(json(dashboard, "state/old").get(part))
                .isEqualTo(json(dashboard, "state/lb").get(part));
          }
        });
    var _ = host.api().resumeBackend(Host.backend("spare"));
  }

  @Test
  void aStreamResumesFromItsLastIdAndSurvivesSighup() {
    List<String> opening = opening("unknown-1");
    assertThat(opening).contains("event: resync");
    dashboard.program().signal("HUP");
    var _ = post(SPARE + "disable", "", SIGNED);
    Eventually.holds(
        () ->
            assertThat(String.join("\n", opening(opening.getFirst().substring("id: ".length()))))
                .contains("event: backend", "\"to\":\"disabled\"")
                .doesNotContain("resync"));
    var _ = post(SPARE + "enable", "", SIGNED);
  }

  @Test
  void discoveryFollowsDnsOverMutualTlsAndAdminIsAbsent(@TempDir Path folder) throws Exception {
    var pki = new Pki();
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 agents.test\n");
    Path kubeconfig =
        Files.writeString(
            folder.resolve("kubeconfig"),
"""
current-context: c
contexts: [{name: c, context: {cluster: c}}]
clusters: [{name: c, cluster: {server: 'http://127.0.0.1:%d'}}]
"""
                .formatted(hung.getLocalPort()));
    try (var agent =
            new AgentProcess(
                Program.start(
                    AgentProcess.command(
                        Pki.flags(pki.issue(folder.resolve("agent")), "--node-name=lb-7")),
                    Map.of("KUBECONFIG", kubeconfig.toString())));
        var finder =
            DashboardProcess.start(
                Map.of(
                    "MAGLEV_FRONTEND_USER",
                    "admin",
                    "MAGLEV_JAVA_OPTS",
                    "-XX:TieredStopAtLevel=1 -Djdk.net.hosts.file=" + hosts),
                Pki.flags(
                    pki.issue(folder.resolve("client")),
                    "--tls-server-name=agent.example",
                    "--discover=" + agent.server().replace("127.0.0.1", "agents.test")))) {
      Eventually.holds(
          () ->
              assertThat(json(finder, "maglevds").findValuesAsText("name"))
                  .containsExactly("lb-7"));
      assertThat(
              Loopback.send(HttpRequest.newBuilder(finder.url("/admin/")).headers(SIGNED))
                  .statusCode())
          .isEqualTo(404);

      Files.writeString(hosts, "");
      finder.program().awaitLogged("discovery-failed");
      agent.close();
      finder.program().awaitLogged("maglevd-unreachable");
      assertThat(json(finder, "maglevds").findValuesAsText("name")).containsExactly("lb-7");

      Files.writeString(hosts, "127.0.0.2 agents.test\n");
      Eventually.holds(
          () ->
              assertThat(json(finder, "maglevds").findValuesAsText("name"))
                  .singleElement()
                  .asString()
                  .startsWith("127.0.0.2:"));
    }
  }

  private static AgentState state(String since) {
    return host.api().getState(GetStateRequest.newBuilder().setSince(since).build());
  }

  /** What a stream sends before its first ping. */
  private static List<String> opening(String lastId) {
    try (Stream<String> lines =
        Loopback.HTTP
            .sendAsync(
                HttpRequest.newBuilder(dashboard.url("/view/api/events"))
                    .header("Last-Event-ID", lastId)
                    .build(),
                HttpResponse.BodyHandlers.ofLines())
            .join()
            .body()) {
      return lines.takeWhile(line -> !line.equals(": ping")).toList();
    }
  }

  private static JsonNode json(DashboardProcess from, String path) throws IOException {
    return new ObjectMapper()
        .readTree(Loopback.send(HttpRequest.newBuilder(from.url("/view/api/" + path))).body());
  }

  private static HttpResponse<String> post(String path, String body, String... headers) {
    var request =
        HttpRequest.newBuilder(dashboard.url(path)).POST(HttpRequest.BodyPublishers.ofString(body));
    return Loopback.send(headers.length == 0 ? request : request.headers(headers));
  }

  private static String basic(String credentials) {
    return "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }
}
