package io.vppmaglev.frontend.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.frontend.web.Router.Route;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpTester;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
  private static final String RIGHT = basic("admin:right");
  private static final String WRONG = basic("admin:wrong");

  private final AtomicLong clock = new AtomicLong();
  private final Server server = new Server();
  private final LocalConnector connector = new LocalConnector(server);

  @BeforeEach
  void start() throws Exception {
    server.addConnector(connector);
    server.setHandler(
        new Router(
            List.of(
                Route.get("/admin/", exchange -> exchange.json("in")),
                Route.get(
                    "/echo/{name}",
                    exchange -> exchange.json(exchange.segment("name") + exchange.queries("q")))),
            Optional.of(new AdminGate("admin:right", clock::get))));
    server.start();
  }

  @AfterEach
  void stop() throws Exception {
    server.stop();
  }

  @Test
  void guessingHoldsUpItsAddressBrieflyAndAKnownBrowserNotAtAll() throws Exception {
    String known = "Cookie: a=b; " + get("/admin/", RIGHT).get("Set-Cookie").split(";", 2)[0];
    for (int i = 0; i < LoginThrottle.BURST; i++) {
      assertThat(get("/admin/").getStatus()).isEqualTo(401);
      assertThat(get("/admin/", WRONG).getStatus()).isEqualTo(401);
    }

    for (String credentials : List.of(WRONG, RIGHT)) {
      HttpTester.Response refused = get("/admin/", credentials, "Cookie: maglev_known=guess");
      assertThat(refused.getStatus()).isEqualTo(429);
      assertThat(refused.get("Retry-After")).isEqualTo("5");
      assertThat(refused.get("Set-Cookie")).isNull();
    }
    assertThat(get("/admin/", RIGHT, known).getStatus()).isEqualTo(200);
    assertThat(get("/admin/", WRONG, known).getStatus()).isEqualTo(401);
    assertThat(get("/admin/", known).getStatus()).isEqualTo(401);

    clock.set(LoginThrottle.PACE.toNanos());
    assertThat(get("/admin/", RIGHT).getStatus()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/echo/a;%zz", "/echo/a;%", "/echo/a?q=%zz", "/echo/a?q=%", "/echo/a?q=%ff"})
  void brokenEscapeIsRefusedLikeAnyMistake(String target) throws Exception {
    HttpTester.Response response = get(target);

    assertThat(response.getStatus()).isEqualTo(400);
    assertThat(response.getContent()).startsWith("{\"error\":");
  }

  private HttpTester.Response get(String target, String... headers) throws Exception {
    String lines = Stream.of(headers).map(header -> header + "\r\n").collect(joining());
    return HttpTester.parseResponse(
        connector.getResponse("GET " + target + " HTTP/1.1\r\nHost: test\r\n" + lines + "\r\n"));
  }

  private static String basic(String credentials) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }
}
