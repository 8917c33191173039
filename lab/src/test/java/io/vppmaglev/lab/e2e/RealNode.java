package io.vppmaglev.lab.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Tutorial;
import io.vppmaglev.lab.fabric.Fabric;
import io.vppmaglev.lab.fabric.GreUnwrapper;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A cluster of one node with real pods, and a client on its link that is also its router. */
final class RealNode implements Closeable {
  static final String NAME = "lb-1";
  static final String IPV4 = "203.0.113.2";
  static final String IPV6 = "2001:db8:113::2";
  private static final Path RESOURCES =
      Program.root().resolve("lab/src/test/resources").toAbsolutePath();
  private static final List<String> PROGRAMS =
      List.of(
          "buildah",
          "containerd",
          "ctr",
          "runc",
          "etcd",
          "kube-apiserver",
          "kube-controller-manager",
          "kube-scheduler",
          "kubelet",
          "kube-proxy",
          "kubectl",
          "helm",
          "iptables",
          "nft",
          "bird",
          "curl",
          "openssl");

  private final Parts parts = new Parts();
  final Scratch folder = parts.own(Scratch.create());
  final Netns netns = parts.own(Netns.create());
  final Netns client = parts.own(Netns.create());
  private final Map<String, String> environment;

  /** What this machine lacks for it. */
  static List<String> missing() {
    var missing =
        new ArrayList<>(
            PROGRAMS.stream().filter(program -> Program.onPath(program).isEmpty()).toList());
    if (!Files.exists(
        Path.of(System.getenv().getOrDefault("CNI_PATH", "/usr/lib/cni"), "bridge"))) {
      missing.add("the CNI plugins, in CNI_PATH or /usr/lib/cni");
    }
    Fabric.unavailable().ifPresent(missing::add);
    return missing;
  }

  RealNode() throws IOException {
    environment =
        Map.of(
            "PATH", Tutorial.path(RESOURCES.resolve("e2e")),
            "KUBECONFIG", folder.resolve("kubeconfig").toString(),
            "KUBECACHEDIR", folder.resolve("cache").toString(),
            "NODE_FOLDER", folder.path().toString(),
            "VPP_TREE", folder.resolve("vpp").toString(),
            "HOST_NETNS", "/proc/" + ProcessHandle.current().pid() + "/ns/net");
    try {
      start();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void start() {
    netns.ip(
        "link",
        "add",
        "eth0",
        "mtu",
        "1544",
        "type",
        "veth",
        "peer",
        "name",
        "eth0",
        "mtu",
        "1544",
        "netns",
        client.name());
    Map.of(netns, "2", client, "1")
        .forEach(
            (end, host) -> {
              end.addAddress("203.0.113." + host + "/24", "eth0");
              end.addAddress("2001:db8:113::" + host + "/64", "eth0");
              end.ip("link", "set", "eth0", "up");
            });
    netns.ip("route", "add", "default", "via", "203.0.113.1");
    netns.ip("route", "add", "default", "via", "2001:db8:113::1");
    if (!GreUnwrapper.isInKernel()) {
      System.out.println("GRE: this kernel has none, so it is unwrapped in user space");
      parts.own(new GreUnwrapper(netns));
    }
    // "ip netns exec" would hide the cgroups. What the runtime leaves of those is removed
    // afterwards.
    parts.own(
        () -> run("sleep 1; find /sys/fs/cgroup -depth -type d -path '*/k8s.io*' -delete || true"));
    Program node =
        parts.own(
            Program.start(
                Stream.concat(
                        enter(netns).stream(),
                        Stream.of(
                            "unshare",
                            "--mount",
                            "--uts",
                            "--pid",
                            "--fork",
                            "--kill-child",
                            "--mount-proc",
                            RESOURCES.resolve("node.sh").toString(),
                            folder.path().toString(),
                            IPV4,
                            IPV6))
                    .toList(),
                Map.of()));
    Patience.until("the API server", () -> node.output().contains("started") || !node.isAlive());
    assertThat(node.isAlive()).as(node::output).isTrue();
    run(
        """
        mkdir "$VPP_TREE"
        cp --archive '%1$s/bin' '%1$s/lib' "$VPP_TREE"
        pause=$(nsenter --net="$HOST_NETNS" buildah from --quiet docker.io/library/nginx:stable)
        buildah config --entrypoint '["sleep", "infinity"]' --cmd '' "$pause"
        buildah commit --quiet --rm "$pause" localhost/pause:1
        docker push localhost/pause:1
        docker push docker.io/library/nginx:stable
        kubectl wait --for=create node/%2$s --timeout=2m
        kubectl wait --for=condition=Ready node/%2$s --timeout=2m
        """
            .formatted(Fabric.anyVpp().orElseThrow().getParent().getParent(), NAME));
  }

  /** Runs commands where an administrator would, and returns their output. */
  String run(String script) {
    return Tutorial.run(enter(netns), script, environment);
  }

  String runOnClient(String script) {
    return Tutorial.run(enter(client), script, Map.of());
  }

  /** It is back after 6 s. */
  void stopKubeProxy() {
    run("pkill --full \"^kube-proxy --kubeconfig=$NODE_FOLDER\"");
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }

  private static List<String> enter(Netns netns) {
    return List.of("nsenter", "--net=/var/run/netns/" + netns.name());
  }
}
