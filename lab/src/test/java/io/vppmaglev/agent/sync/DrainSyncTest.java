package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.health.BackendAction;
import io.vppmaglev.lab.vpp.SimulatedVpp;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.Vip;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How long flows stay with a server that gets no new ones. */
@ParameterizedClass
@EnumSource(VppKind.class)
class DrainSyncTest {
  @Parameter VppKind kind;
  @RegisterExtension final SyncBench agent = new SyncBench(() -> SimulatedVpp.start(kind));

  private static final String DNS = "address: 192.0.2.1, protocol: udp, port: 53";
  private static final String LIMITED = WEB + ", drain-timeout: 100s";

  /** Runs the frontend "web" with flows on every backend. */
  private void running(String keys, String pool) {
    agent.running(yaml(frontend("web", keys, pool)));
    Vip vip = agent.vpp.vips().getFirst();
    vip.servers()
        .forEach(server -> ((SimulatedVpp) agent.vpp).giveFlows(vip.key(), server.address(), 3));
  }

  private static List<String> flushes(List<String> writes) {
    return writes.stream().filter(write -> write.endsWith("flush")).toList();
  }

  @Test
  void pausedBackendIsFlushedOnceItsTimeIsUpUnlessItCameBack() {
    running(LIMITED, "a b c");
    agent.apply("b", BackendAction.PAUSE);
    agent.apply("c", BackendAction.PAUSE);
    assertThat(agent.pass(99)).isEmpty();
    agent.apply("c", BackendAction.RESUME);
    agent.up("c");
    assertThat(agent.pass(1)).singleElement().asString().contains(" b ").endsWith("flush");
    assertThat(agent.pass(1000)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {DNS + "|1", WEB + ", src-ip-sticky: true|1", WEB + "|0"})
  void removedBackendLosesFlowsThatWouldNeverEnd(String keys, int flushed) {
    running(keys, "a b");
    assertThat(flushes(agent.load(yaml(frontend("web", keys, "a"))))).isEmpty();
    assertThat(agent.pass(39)).isEmpty();
    assertThat(flushes(agent.pass(1))).hasSize(flushed);
  }

  @Test
  void flowsStayWhileNoOtherServerCouldTakeThem() {
    running(LIMITED, "a b");
    agent.down("a");
    agent.apply("b", BackendAction.PAUSE);
    assertThat(agent.pass(200)).isEmpty();
    assertThat(flushes(agent.up("a"))).singleElement().asString().contains(" b ");
  }
}
