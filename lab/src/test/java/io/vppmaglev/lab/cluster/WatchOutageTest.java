package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.agent.source.SyncReport;
import io.vppmaglev.crds.v1alpha1.BackendResource;
import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Watches that lose the API server, and catch up. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class WatchOutageTest extends ClusterFixture {
  @Test
  void deletionDuringAnOutageIsNoticed() throws IOException {
    rig.serveExample().close();
    rig.stopOperator();
    try (var gateway = new Gateway(rig.cluster)) {
      rig.startOperator(gateway.newClient());
      FakeAgent agent = rig.agent("lb-1", gateway.newClient());
      Eventually.holds(() -> assertThat(agent.configs).hasSize(1));

      gateway.fail();
      Eventually.holds(
          () -> assertThat(List.of("backends", "configslices")).allMatch(gateway::hasRefused));
      rig.resource(BackendResource.class, "web-2").delete();
      agent.answer(new SyncReport.Pending("VPP is away"));
      gateway.recover();

      Eventually.holds(() -> assertThat(agent.backends("web")).containsExactly("web-1", "spare"));
      assertThat(gateway.hasExpired("backends")).isTrue();
      assertThat(agent.configs).hasSize(2);
      assertThat(rig.awaitFrontend("web", "Programmed", "Pending").message())
          .contains("VPP is away");
      rig.stopOperator();
    }
  }

  @Test
  void agentThatStartsDuringAnOutageCatchesUp() throws IOException {
    rig.serveExample().close();
    try (var gateway = new Gateway(rig.cluster)) {
      gateway.fail();
      FakeAgent agent = rig.agent("lb-1", gateway.newClient());
      Eventually.holds(
          () -> assertThat(List.of("nodeconfigs", "configslices")).allMatch(gateway::hasRefused));
      gateway.recover();
      Eventually.holds(
          () -> assertThat(agent.backends("web")).containsExactly("web-1", "web-2", "spare"));
    }
  }
}
