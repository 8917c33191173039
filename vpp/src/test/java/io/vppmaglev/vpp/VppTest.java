package io.vppmaglev.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VppTest {
  private static final Duration FOREVER = Duration.ofHours(1);
  private static final byte[] NOTHING = {};
  private static final Change WEIGH =
      new Change.SetWeight(
          VipKey.host(InetAddress.ofLiteral("192.0.2.1"), 6, 80),
          InetAddress.ofLiteral("198.51.100.10"),
          50,
          true);

  @TempDir Path directory;
  private final List<String> heard = new CopyOnWriteArrayList<>();
  private ScriptedVpp vpp;

  @BeforeEach
  void listen() throws IOException {
    vpp = new ScriptedVpp(directory.resolve("api"));
  }

  @AfterEach
  void stop() throws IOException {
    vpp.close();
  }

  @Test
  void settingsThatAnOldVppWillNotShowAreUnknownAndNoReasonToHangUp() throws IOException {
    vpp.ids.keySet().removeIf(name -> name.startsWith("lb_as_set_weight"));
    try (Dataplane dataplane =
        vpp.connect(
            FOREVER,
            ApiObserver.NONE,
            peer -> {
              peer.answer(peer.read(), -1, new byte[4]);
              peer.answer(peer.read(), 0, new byte[4]);
              peer.answer(peer.read(), 0, new byte[4]);
            })) {
      assertThat(dataplane.conf()).isEmpty();
      assertThat(dataplane.vips()).isEmpty();
    }
  }

  @Test
  void speaksTheBytesCapturedFromRealVpp() throws IOException {
    var request = new CompletableFuture<byte[]>();
    try (Dataplane dataplane =
        connect(
            peer -> {
              request.complete(peer.read());
              for (byte part : hex("c0c4043001000000 0000000a 00000000 0066 00000003 00000000")) {
                peer.write(new byte[] {part});
              }
            })) {
      assertThat(dataplane.info()).isEqualTo(new VppInfo("26.06", "today", "/src", 4242, true));
      assertThat(dataplane.apply(List.of(WEIGH))).isEmpty();
    }
    assertThat(request.join())
        .isEqualTo(
            hex(
                "0000000000000000 00000032 00000000 0065 80000002 00000003"
                    + " 00c0000201000000000000000000000000 20 06 0050"
                    + " 00c633640a000000000000000000000000 32 01"));
  }

  @Test
  void fillsItsWindowButGoesNoFurther() throws IOException {
    try (Dataplane dataplane =
        connect(
            peer -> {
              while (true) {
                var window = new ArrayList<byte[]>();
                while (window.size() < ApiConnection.WINDOW) {
                  window.add(peer.read());
                }
                for (byte[] request : window) {
                  peer.answer(request, -6, NOTHING);
                }
              }
            })) {
      heard.clear();
      assertThat(dataplane.apply(Collections.nCopies(3 * ApiConnection.WINDOW, WEIGH)))
          .hasSize(3 * ApiConnection.WINDOW);
      assertThat(heard.indexOf("RECV lb_as_set_weight_reply false"))
          .isEqualTo(ApiConnection.WINDOW);
    }
  }

  @Test
  void passesOverMessagesThatItDidNotAskFor() throws IOException {
    try (Dataplane dataplane =
        connect(
            peer -> {
              byte[] request = peer.read();
              peer.writeFrame(hex("0015"));
              peer.writeFrame(hex("0067 00000003 00000000"));
              peer.writeFrame(hex("0066 00000063 00000000"));
              peer.answer(request, -6, NOTHING);
            })) {
      assertThat(dataplane.apply(List.of(WEIGH))).containsExactly(new Refusal(WEIGH, -6));
    }
  }

  @Test
  void chatterDoesNotPutOffTheTimeOut() throws IOException {
    ScriptedVpp.Script chatter =
        peer -> {
          while (true) {
            peer.writeFrame(hex("0015"));
          }
        };
    try (Dataplane dataplane = vpp.connect(Duration.ofSeconds(1), ApiObserver.NONE, chatter)) {
      assertThatThrownBy(dataplane::ping).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void closeFromAnotherThreadEndsACall() throws IOException {
    var connected = new CompletableFuture<Dataplane>();
    connected.complete(
        connect(
            peer -> {
              peer.read();
              connected.join().close();
            }));
    assertThatThrownBy(connected.join()::ping).hasMessage("the connection to VPP is closed");
    assertThat(heard).endsWith("SEND control_ping true", "RECV control_ping_reply false");
  }

  @Test
  void interruptEndsACall() throws IOException {
    try (Dataplane dataplane = connect(ScriptedVpp::read)) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(dataplane::ping).isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0000000000000000 04000001 00000000, message of 67108865 bytes",
    "0000000000000000 ffffffff 00000000, message of 4294967295 bytes",
    "0000000000000000 00000000 00000000, message of 0 bytes",
    "0000000000000000 0000000e 00000000 00cd 00000003 00000000 7fffffff, cli_inband_reply that ends"
        + " too early",
    "0000000000000000 0000000e 00000000 00cd 00000003 00000000 ffffffff, cli_inband_reply that ends"
        + " too early",
    "0000000000000000 0000000e 00000000 00cd 00000003 ffffffff 00000000, show lb vips brief with"
        + " error -1"
  })
  void badAnswerIsAnErrorThatEndsTheConnection(String answer, String message) throws IOException {
    try (Dataplane dataplane = connect(peer -> peer.write(hex(answer)))) {
      assertThatThrownBy(dataplane::vips)
          .isInstanceOf(IOException.class)
          .hasMessageContaining(message);
      assertThatThrownBy(dataplane::ping).hasMessage("the connection to VPP is closed");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lb_, VPP has not loaded the lb plugin",
    "lb_conf_get_reply, its API has no message lb_conf_get_reply"
  })
  void saysWhatVppLacks(String missing, String message) {
    vpp.ids.keySet().removeIf(name -> name.startsWith(missing));
    assertThatThrownBy(() -> connect(_ -> {}))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"ip_route_gone_710d6471", "ip_route_lookup_00000000"})
  void knowsNoRoutesWithoutTheKnownLookup(String instead) throws IOException {
    vpp.ids.put(instead, vpp.ids.remove("ip_route_lookup_710d6471"));
    try (Dataplane dataplane = connect(_ -> {})) {
      assertThat(dataplane.routeIndexes(List.of(InetAddress.ofLiteral("192.0.2.1")))).isEmpty();
    }
  }

  @Test
  void refusesAMessageWithAnotherCrc() {
    vpp.ids.put("lb_add_del_as_v2_00000000", vpp.ids.remove("lb_add_del_as_v2_2f1d3b0e"));
    assertThatThrownBy(() -> connect(_ -> {}))
        .hasMessageContaining("lb_add_del_as_v2 has another layout");
  }

  @Test
  void saysWhatIsWrongWithTheSocket() throws IOException {
    vpp.close();
    Files.createFile(directory.resolve("file"));
    Map.of("none", "no such socket", "file", "it is not a socket", "api", "nothing listens")
        .forEach(
            (name, reason) ->
                assertThatThrownBy(
                        () -> Vpp.connect(directory.resolve(name), FOREVER, ApiObserver.NONE))
                    .hasMessageStartingWith(
                        "cannot connect to VPP at %s: %s", directory.resolve(name), reason));
  }

  @Test
  void saysWhatIsWrongWithTheStatsSocket() throws IOException {
    assertThatThrownBy(() -> StatsSegment.open(directory.resolve("api"), FOREVER))
        .hasMessageContaining("it takes no connection");
    vpp.close();
    Files.createFile(directory.resolve("file"));
    Map.of(
            "none",
            "its statseg section",
            "file",
            "it is not a socket",
            "api",
            "nothing listens",
            "x".repeat(108),
            "longer than 107 bytes")
        .forEach(
            (name, reason) ->
                assertThatThrownBy(() -> StatsSegment.open(directory.resolve(name), FOREVER))
                    .isInstanceOf(IOException.class)
                    .hasMessageContainingAll(directory.resolve(name).toString(), reason));
  }

  private Dataplane connect(ScriptedVpp.Script script) throws IOException {
    return vpp.connect(
        FOREVER,
        (direction, name, success, _) -> heard.add(direction + " " + name + " " + success),
        script);
  }

  private static byte[] hex(String spaced) {
    return HexFormat.of().parseHex(spaced.replace(" ", ""));
  }
}
