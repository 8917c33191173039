package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HTTPGetAction;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Probe;
import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.net.HttpReply;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A pod of one container, running on a {@link LabNode}. */
final class LabPod implements AutoCloseable {
  final Program program;

  private final LabNode node;
  private final ContainerCommand main;
  private final String serviceNames;
  private boolean closed;

  LabPod(LabNode node, Pod pod, Path folder) throws IOException {
    this.node = node;
    serviceNames = String.join(" ", node.serviceNames(pod.getMetadata().getNamespace()));
    var volumes = new PodVolumes(node, pod, folder);
    Path root = Files.createDirectory(folder.resolve("root"));
    for (Container init : pod.getSpec().getInitContainers()) {
      start(new ContainerCommand(pod, init, volumes, root).main()).finish();
    }
    main = new ContainerCommand(pod, pod.getSpec().getContainers().getFirst(), volumes, root);
    program = start(main.main());
  }

  /** As {@code kubectl exec}: the output of a command, which must succeed. */
  String exec(String... command) {
    return start(main.of(List.of(command))).finish();
  }

  /** The command of the container's readiness probe. */
  String[] readinessCommand() {
    return main.container().getReadinessProbe().getExec().getCommand().toArray(String[]::new);
  }

  /** The output of a command that must fail. */
  String execFailing(String... command) {
    try (Program running = start(main.of(List.of(command)))) {
      assertThat(running.awaitExit()).as(running::output).isNotZero();
      return running.output();
    }
  }

  /** Stops the container as a kubelet would. */
  void terminate() {
    program.signal("TERM");
    assertThat(program.awaitExit()).as(program::output).isZero();
  }

  void awaitPassing(Function<Container, Probe> probe) {
    Eventually.holds(() -> assertThat(passes(probe)).as(program::output).isTrue());
  }

  /** Whether one of the container's HTTP probes would pass now. */
  boolean passes(Function<Container, Probe> probe) {
    if (!program.isAlive()) {
      throw new IllegalStateException("the container has ended:\n" + program.output());
    }
    HTTPGetAction get = probe.apply(main.container()).getHttpGet();
    int port =
        main.container().getPorts().stream()
            .filter(each -> each.getName().equals(get.getPort().getStrVal()))
            .findFirst()
            .orElseThrow()
            .getContainerPort();
    try {
      return HttpReply.get(node.netns, Loopback.url(port, get.getPath())).status() == 200;
    } catch (IllegalStateException _) {
      return false;
    }
  }

  /** The lines of the process's status in /proc, which has its user and capabilities. */
  List<String> status() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + program.pid() + "/status"));
  }

  private Program start(List<String> command) {
    return node.netns.enter(() -> Program.start(command, Map.of("SERVICE_NAMES", serviceNames)));
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      program.close();
      node.cluster.client().resource(main.pod()).withGracePeriod(0).delete();
    }
  }
}
