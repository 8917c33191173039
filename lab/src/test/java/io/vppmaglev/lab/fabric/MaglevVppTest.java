package io.vppmaglev.lab.fabric;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Eventually;
import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.Tutorial;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.vpp.VppKind;
import io.vppmaglev.vpp.VipKey;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** maglev-vpp on a machine with one link, with real connections. */
class MaglevVppTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(VppKind.class)
  void carriesFullPacketsOfBothFamiliesInBothKindsOfGreAndRepairsItself(VppKind kind)
      throws IOException {
    Path binary = Skip.withoutVpp(kind);
    Skip.because(Fabric.unavailable());
    Skip.without("nft");
    try (var fabric = new Fabric()) {
      Machine node = fabric.addMachine("lb");
      WorkerNode worker = fabric.addWorker("worker");
      ClientHost client = fabric.addClient("client");
      Path ranges = Files.writeString(folder.resolve("ranges"), "192.0.2.0/24\nmistyped\n");
      Map<String, String> path = Map.of("PATH", Tutorial.path(binary.getParent()));
      var command =
          new ArrayList<>(
              List.of(
                  "unshare",
                  "--mount",
                  "--pid",
                  "--fork",
                  "--kill-child",
                  "sh",
                  "-c",
                  "mount -t tmpfs shm /dev/shm && exec \"$@\"",
                  "sh"));
      command.addAll(
          Program.command(
              "maglev-vpp",
              "run",
              "--ranges-file=" + ranges,
              "--socket-dir=" + folder,
              "--heap=128M"));
      Program script = fabric.own(node.run(command, path));
      Consumer<String> cli =
          line ->
              Program.run(
                  binary.resolveSibling("vppctl").toString(),
                  "-s",
                  folder.resolve("cli.sock").toString(),
                  line);
      Patience.until(
          "VPP's socket", () -> Files.exists(folder.resolve("cli.sock")) || !script.isAlive());
      assertThat(script.output()).contains("\"mistyped\" is not an address or a CIDR");
      cli.accept(
          "lb conf ip4-src-address %s ip6-src-address %s"
              .formatted(node.address().ipv4(), node.address().ipv6()));

      // One range is replaced by another, and the rules are lost. Both ranges must then work.
      Files.writeString(ranges, "2001:db8::/64\n");
      node.netns().exec("nft", "flush", "ruleset");
      node.netns().ip("rule", "delete", "table", "47");
      Eventually.holds(
          () ->
              assertThat(node.netns().exec("nft", "list", "ruleset"))
                  .contains("192.0.2.0/24", "2001:db8::/64"));

      int number = 0;
      for (String form : List.of("192.0.2.%d", "2001:db8::%d")) {
        for (Family outer : Family.values()) {
          var vip = new InetSocketAddress(InetAddress.ofLiteral(form.formatted(++number)), 80);
          String prefix = VipKey.host(vip.getAddress(), 6, 0).prefix();
          cli.accept("lb vip " + prefix + " encap " + (outer == Family.IPV4 ? "gre4" : "gre6"));
          cli.accept("lb as " + prefix + " " + worker.machine().address().address(outer));
          fabric
              .router()
              .netns()
              .ip(
                  "route",
                  "add",
                  prefix,
                  "via",
                  node.address().facing(vip.getAddress()).getHostAddress());
          worker.serve(vip);
          assertThat(client.fetch(vip))
              .isEqualTo(new Answer("worker", client.machine().address().facing(vip.getAddress())));
        }
      }

      node.netns().ip("route", "add", "blackhole", "198.51.100.7", "table", "100", "proto", "201");
      Eventually.holds(
          () ->
              assertThat(node.netns().ip("route", "show", "table", "47")).contains("198.51.100.7"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          up                                                  | --ranges is missing
          up --ranges=192.0.2.0/24                            | no default route
          up --ranges=192.0.2.0/24 --interfaces=eth9          | no interface "eth9"
          up --ranges=192.0.2 --interfaces=lo                 | "192.0.2" is not an address
          up --ranges=0.0.0.0/0 --interfaces=lo               | "0.0.0.0/0" is not an address
          up --ranges=127.0.0.0/8 --interfaces=lo             | own address on lo
          up --ranges=192.0.2.0/24 --interfaces=lo --heap=1}  | --heap
          sideways                                            | unknown argument
          """)
  void badArgumentIsNamedAndChangesNothing(String arguments, String complaint) {
    Skip.because(Netns.unavailable());
    List.of("nft", "ethtool").forEach(Skip::without);
    try (Netns netns = Netns.create();
        Program script =
            Program.start(
                netns.wrap(Program.command("maglev-vpp", arguments.split(" "))), Map.of())) {
      assertThat(script.awaitExit()).isEqualTo(2);
      assertThat(script.output()).contains(complaint);
      assertThat(netns.ip("link")).doesNotContain("mv-host");
    }
  }
}
