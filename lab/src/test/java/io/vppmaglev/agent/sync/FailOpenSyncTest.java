package io.vppmaglev.agent.sync;

import static io.vppmaglev.agent.sync.SyncBench.WEB;
import static io.vppmaglev.agent.sync.SyncBench.WEB_KEY;
import static io.vppmaglev.agent.sync.SyncBench.frontend;
import static io.vppmaglev.agent.sync.SyncBench.yaml;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.route.Stance;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.VppKind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** When checks fail everywhere, or cannot be made. */
@ParameterizedClass
@EnumSource(VppKind.class)
class FailOpenSyncTest {
  @Parameter VppKind kind;
  @RegisterExtension final SyncBench agent = new SyncBench(() -> LabVpp.start(kind));

  private static final String OPEN = yaml(frontend("web", WEB + ", fail-open: true", "a b", "c"));
  private static final String CLOSED = yaml(frontend("web", WEB, "a b", "c"));

  @Test
  void checksThatFailEverywhereCostNoFlowAndNoRoute() {
    agent.running(OPEN);
    var writes = new ArrayList<String>();
    for (String backend : List.of("a", "b", "c")) {
      writes.addAll(agent.down(backend));
      assertThat(agent.serving(WEB_KEY)).isNotEmpty();
    }
    writes.addAll(agent.pass(30));
    assertThat(writes).noneMatch(write -> write.endsWith("flush"));
    assertThat(agent.serving(WEB_KEY)).isEqualTo("ab");
    assertThat(agent.stance("192.0.2.1")).isEqualTo(Stance.ANNOUNCE);
    assertThat(agent.snapshot().failover("web").mode()).isEqualTo(Failover.Mode.FAILING_OPEN);
  }

  @Test
  void backendThatFailsAloneIsFlushedOnceAnotherHasPassed() {
    agent.running(OPEN);
    assertThat(agent.down("a")).noneMatch(write -> write.endsWith("flush"));
    assertThat(agent.up("b")).singleElement().asString().contains(" a ").endsWith("flush");
  }

  @Test
  void restartsOfAgentAndVppKeepThoseThatServedLast() {
    agent.running(OPEN);
    agent.down("a");
    agent.up("b");
    agent.down("cb");
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");

    agent.restartAgent();
    agent.load(OPEN);
    agent.down("abc");
    agent.pass(5);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");

    agent.disconnect();
    agent.vpp.restart();
    agent.connect();
    agent.pass(1);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("b");
  }

  @Test
  void editToACheckThatCannotBeSentChangesNothing() {
    agent.running(CLOSED);
    agent.down("b");
    assertThat(agent.load(CLOSED.replace("type: tcp, port: 80", "type: icmp"))).isEmpty();
    assertThat(agent.notSent("abcabc")).isEmpty();
    assertThat(agent.pass(600)).isEmpty();
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
  }

  @Test
  void agentThatStartsUnableToProbeKeepsWhatVppServes() {
    agent.running(CLOSED);
    agent.down("b");
    agent.restartAgent();
    agent.load(CLOSED);
    agent.notSent("abc");
    agent.pass(5);
    agent.pass(600);
    assertThat(agent.serving(WEB_KEY)).isEqualTo("a");
    assertThat(agent.stance("192.0.2.1")).isEqualTo(Stance.ANNOUNCE);
  }
}
