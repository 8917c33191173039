package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.fabric.Fabric;
import io.vppmaglev.lab.fabric.GreUnwrapper;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** docs/tutorials/one-host.md, in namespaces that stand for a machine of its own. */
class HostTutorialTest {
  private static final List<String> MACHINE =
      List.of("unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc");

  @ParameterizedTest
  @EnumSource(VppKind.class)
  void reachesBothBackendsAndThenTheOneThatIsLeft(VppKind kind) throws IOException {
    Path vpp = Skip.withoutVpp(kind);
    Skip.because(Fabric.unavailable());
    List.of("curl", "nft", "python3").forEach(Skip::without);
    String script = String.join("", Tutorial.blocks("one-host.md"));
    if (!GreUnwrapper.isInKernel()) {
      script =
          script.replace(
              " maglev-gre ",
              " " + Program.root().resolve("lab/src/test/resources/tutorial/maglev-gre") + " ");
    }
    String output =
        Tutorial.run(
            MACHINE,
            "ip link set lo up; mount -t tmpfs run /run; mount -t tmpfs shm /dev/shm\n"
                + script
                + "ip -oneline link; ip rule; nft list tables",
            Map.of(
                "PATH",
                Tutorial.path(vpp.getParent()),
                "LAB_JAVA",
                System.getProperty("java.home") + "/bin/java --enable-native-access=ALL-UNNAMED",
                "CLASSPATH",
                System.getProperty("java.class.path")));
    List<String> answers = output.lines().filter(line -> line.startsWith("Hello from ")).toList();
    assertThat(answers).as(output).hasSize(30);
    assertThat(answers.subList(0, 20)).containsOnly("Hello from web-1", "Hello from web-2");
    assertThat(answers.subList(20, 30)).containsOnly("Hello from web-2");
    assertThat(output).doesNotContain("mv-host", "lookup 47", "maglev_vpp");
  }
}
