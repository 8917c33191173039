package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Streams;
import io.grpc.Status;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.proto.Event;
import io.vppmaglev.proto.ReloadConfigRequest;
import io.vppmaglev.proto.TransitionRecord;
import io.vppmaglev.proto.WatchRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventsTest {
  @TempDir Path folder;

  @Test
  void streamOpensWithPresentStatesAndCarriesOnlyWhatWasAskedFor() throws IOException {
    try (Host host = Host.running(folder, LabVpp.start())) {
      Iterator<Event> health =
          host.api()
              .watchEvents(WatchRequest.newBuilder().setBackend(true).setFrontend(true).build());
      assertThat(words(health.next())).isEqualTo("frontend web up up");
      Iterator<Event> debug =
          host.api()
              .watchEvents(WatchRequest.newBuilder().setLog(true).setLogLevel("debug").build());
      assertThat(
              Streams.stream(debug)
                  .map(EventsTest::words)
                  .filter(
                      Set.of("log probe-done", "log vpp-api-send", "log vpp-api-recv")::contains)
                  .distinct()
                  .limit(3))
          .hasSize(3);
      assertThat(host.agent.program().logged("probe-done")).isEmpty();

      List.of("web-1", "web-2", "spare")
          .forEach(name -> host.api().pauseBackend(Host.backend(name)));
      Files.writeString(host.file, host.example.replaceAll(".*web-2.*\n", ""));
      host.api().reloadConfig(ReloadConfigRequest.getDefaultInstance());
      assertThat(Streams.stream(health).limit(5).map(EventsTest::words).toList())
          .containsExactly(
              "backend web-1 web up paused",
              "backend web-2 web up paused",
              "backend spare web up paused",
              "frontend web up down",
              "backend web-2 web paused removed");

      Rpc.assertFails(
          () ->
              host.api().watchEvents(WatchRequest.newBuilder().setLogLevel("loud").build()).next(),
          Status.Code.INVALID_ARGUMENT,
          "\"loud\"");
      host.agent.program().signal("TERM");
      Rpc.assertFails(health::next, Status.Code.UNAVAILABLE, "shutting down");
      assertThat(host.agent.program().awaitExit()).isZero();
    }
  }

  @Test
  void stuckSubscriberIsDroppedAndToldSoWhileOthersCarryOn() throws IOException {
    try (var host = new Host(folder, LabVpp.start(), yaml -> yaml.replace("500ms", "1ms"))) {
      WatchRequest everything = WatchRequest.newBuilder().setLogLevel("debug").build();
      Iterator<Event> stuck = host.api().watchEvents(everything);
      Iterator<Event> lively = host.api().watchEvents(everything);
      String dropped =
          "grpc_server_handled_total{grpc_code=\"ResourceExhausted\",grpc_method=\"WatchEvents\",grpc_service=\"maglev.Maglev\",grpc_type=\"server_stream\"}";
      while (host.agent.metric(dropped).orElseThrow() == 0) {
        assertThat(Streams.stream(lively).limit(1000).count()).isEqualTo(1000);
      }
      Rpc.assertFails(
          () -> stuck.forEachRemaining(_ -> {}),
          Status.Code.RESOURCE_EXHAUSTED,
          "reading too slowly");
      assertThat(host.agent.metric(dropped)).hasValue(1);
    }
  }

  private static String words(Event event) {
    if (event.hasLog()) {
      return "log " + event.getLog().getMsg();
    }
    TransitionRecord change =
        event.hasBackend()
            ? event.getBackend().getTransition()
            : event.getFrontend().getTransition();
    String subject =
        event.hasBackend()
            ? "backend "
                + event.getBackend().getBackendName()
                + " "
                + event.getBackend().getFrontendName()
            : "frontend " + event.getFrontend().getFrontendName();
    return subject + " " + change.getFrom() + " " + change.getTo();
  }
}
