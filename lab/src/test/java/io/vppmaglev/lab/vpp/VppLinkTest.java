package io.vppmaglev.lab.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.VppInfo;
import io.vppmaglev.vpp.VppLink;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class VppLinkTest implements VppLink.Listener {
  private final SimulatedVpp vpp = SimulatedVpp.start();
  private final List<String> events = new ArrayList<>();
  private final List<String> sent = new ArrayList<>();
  private long nanos = Long.MAX_VALUE - 1; // A monotonic clock may wrap around.
  private final VppLink link =
      new VppLink(
          vpp.apiSocket(),
          Duration.ofSeconds(30),
          (direction, name, _, _) -> {
            if (direction == ApiObserver.Direction.SEND) {
              sent.add(name);
            }
          },
          this,
          () -> nanos);

  @AfterEach
  void stop() {
    link.close();
    vpp.close();
  }

  @Test
  void retriesEvery50MillisAndReportsAReasonOnce() {
    vpp.stop();
    assertThat(after(0)).isEmpty();
    assertThat(after(50)).isEmpty();
    vpp.restart();
    assertThat(after(49)).isEmpty();
    assertThat(after(1)).isPresent();
    vpp.stop();
    assertThat(after(1000)).isEmpty();
    assertThat(after(0)).isEmpty();
    assertThat(events).containsExactly("failed", "connected", "disconnected", "failed");
  }

  @Test
  void reportsANewReason() throws IOException {
    vpp.stop();
    after(0);
    Files.createFile(vpp.apiSocket());
    after(50);
    assertThat(events).containsExactly("failed", "failed");
  }

  @Test
  void pingsOnlyAfterASecondOfSilence() throws IOException {
    after(0);
    sent.clear();
    assertThat(after(999).orElseThrow().interfaces()).isNotEmpty();
    after(999);
    assertThat(sent).containsExactly("cli_inband");
    after(1);
    after(999);
    assertThat(sent).containsExactly("cli_inband", "control_ping");
  }

  @Test
  void vppThatHasEndedIsNoticedWithoutAPing() {
    after(0);
    sent.clear();
    vpp.stop();
    after(50);
    await().until(() -> after(0).isEmpty());
    assertThat(sent).isEmpty();
    assertThat(events).startsWith("connected", "disconnected");
  }

  @Test
  void lostConnectionIsClosedAndReplacedAtOnce() throws IOException {
    after(0);
    Dataplane first = after(500).orElseThrow();
    vpp.restart();
    link.lost(new IOException("first"));
    link.lost(new IOException("again"));
    assertThatThrownBy(first::ping).hasMessage("the connection to VPP is closed");
    assertThat(after(0).orElseThrow().apply(List.of(VppFixture.addVip(VppFixture.WEB)))).isEmpty();
    assertThat(events).containsExactly("connected", "disconnected", "connected");
  }

  @Test
  void closedLinkStaysClosed() {
    after(0);
    link.close();
    assertThat(after(5000)).isEmpty();
    assertThat(events).containsExactly("connected");
  }

  @Override
  public void connected(VppInfo info) {
    events.add("connected");
  }

  @Override
  public void disconnected(IOException cause) {
    events.add("disconnected");
  }

  @Override
  public void connectFailed(IOException cause) {
    events.add("failed");
  }

  private Optional<Dataplane> after(long millis) {
    nanos += millis * 1_000_000;
    return link.maintain();
  }
}
