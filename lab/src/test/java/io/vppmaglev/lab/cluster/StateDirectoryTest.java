package io.vppmaglev.lab.cluster;

import static io.vppmaglev.lab.program.ExampleBackends.SPARE;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_1;
import static io.vppmaglev.lab.program.ExampleBackends.WEB_2;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.crds.v1alpha1.FrontendResource;
import io.vppmaglev.crds.v1alpha1.NodeGroupResource;
import io.vppmaglev.lab.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A real maglevd that starts with a saved config. */
@ParameterizedClass
@EnumSource(SharedServer.class)
class StateDirectoryTest extends AgentFixture {
  @Test
  void agentRestartedDuringAnOutageResumesWithoutAWriteAndFailsOver() throws IOException {
    node.serveExample();
    node.gateway.fail();
    node.restart();
    node.agent.program().awaitLogged("state-resumed");
    node.awaitReady();
    node.sync();
    assertThat(node.tap.writes()).isEmpty();
    assertThat(node.agent.metric("maglev_config_provisional")).hasValue(1);

    node.backends.killPrimaries();
    node.awaitServing(SPARE);
    node.vpp.restart();
    node.awaitServing(SPARE);
    assertThat(node.tap.writes()).contains("conf");

    node.gateway.recover();
    rig.awaitFrontend("web", "Ready", "OnFallback");
    assertThat(node.agent.metric("maglev_config_provisional")).hasValue(0);
  }

  @Test
  void staleStateIsUnusedWhileTheServerAnswersAndTakesNothingAwayWhileItDoesNot()
      throws IOException {
    node.serveExample();
    byte[] stale = Files.readAllBytes(node.stateFile);
    rig.cluster.apply(
        Documents.resource("Backend", "late", "{address: 127.0.100.12}")
            + Documents.resource(
                "Frontend",
                "mail",
                "{address: 192.0.2.2, protocol: TCP, port: 25, pools: [{name: p, backends: [{name:"
                    + " late}]}]}"));
    rig.set(FrontendResource.class, "web", "/spec/pools/0/backends/2", Map.of("name", "late"));
    rig.set(NodeGroupResource.class, "default", "/spec/lb/flowTimeout", "77s");
    rig.awaitFrontend("mail", "Programmed", "Programmed");
    node.awaitServing(WEB_1, WEB_2, "127.0.100.12");
    Eventually.holds(() -> assertThat(node.tap.writes()).contains("conf"));

    node.kill();
    Files.write(node.stateFile, stale);
    node.restart();
    node.awaitReady();
    node.sync();
    assertThat(node.agent.program().logged("state-resumed")).isEmpty();
    assertThat(node.tap.writes()).isEmpty();

    node.kill();
    Files.write(node.stateFile, stale);
    node.gateway.fail();
    node.restart();
    node.awaitReady();
    node.sync();
    assertThat(node.tap.writes()).isEmpty();
    node.backends.web1.close();
    node.awaitServing(WEB_2, "127.0.100.12");

    rig.resource(FrontendResource.class, "mail").delete();
    node.gateway.recover();
    Eventually.holds(() -> assertThat(node.vpp.vips()).hasSize(1));
  }

  @Test
  void damagedStateIsIgnoredAndReplaced() throws IOException {
    node.serveExample();
    node.kill();
    String sound = Files.readString(node.stateFile);
    Files.writeString(node.stateFile, sound.replace(WEB_1, "127.0.100.66"));
    node.gateway.fail();
    node.restart();
    assertThat(node.agent.program().awaitLogged("state-ignored").get("err").asText())
        .contains("checksum");
    node.agent.program().awaitLogged("cluster-watch-failed");
    assertThat(node.agent.get("/readyz").body()).isEqualTo("no config yet\n");

    node.gateway.recover();
    node.awaitReady();
    assertThat(node.tap.writes()).isEmpty();
    assertThat(node.stateFile).hasContent(sound);
  }
}
