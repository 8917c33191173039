package io.vppmaglev.lab.fabric;

import io.vppmaglev.lab.net.Netns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** BIRD as the router that balancers talk to: AS 64512, with BFD, and ECMP in the kernel. */
public record BgpRouter(Bird bird) implements AutoCloseable {
  private static final Pattern REMOVAL =
      Pattern.compile("(\\w+)\\.ipv[46] > removed.*? (\\S+)/\\d+");
  private static final String COMMON =
      """
      log stderr all;
      router id 198.18.0.1;
      protocol device {}
      protocol bfd {}
      protocol kernel { merge paths; ipv4 { export where source = RTS_BGP; }; }
      protocol kernel { merge paths; ipv6 { export where source = RTS_BGP; }; }
      # Offered to the balancers, which must not take them.
      protocol static { ipv4; route 198.51.100.0/24 unreachable; }
      protocol static { ipv6; route 2001:db8:ffff::/48 unreachable; }
      """;

  /** Starts it on the fabric's router, with sessions such as lb1_4 and lb1_6 for each node. */
  public static BgpRouter start(Fabric fabric, Path folder, List<ClusterNode> nodes)
      throws IOException {
    var neighbors = new HashMap<String, String>();
    for (ClusterNode node : nodes) {
      neighbors.put(node.name() + "_4", node.machine.address().ipv4());
      neighbors.put(node.name() + "_6", node.machine.address().ipv6());
    }
    return fabric.own(start(fabric.router().netns(), folder, neighbors, ""));
  }

  /**
   * Starts it.
   *
   * @param neighbors the address for each session's name
   * @param options more for every session
   */
  public static BgpRouter start(
      Netns netns, Path folder, Map<String, String> neighbors, String options) throws IOException {
    var config = new StringBuilder(COMMON);
    neighbors.forEach(
        (name, address) ->
            config.append(
"""
protocol bgp %s {
  local as 64512; neighbor %s as 64513; passive; bfd; debug { routes }; %s
  ipv%d { import all; export where source = RTS_STATIC; };
}
"""
                    .formatted(name, address, options, address.contains(":") ? 6 : 4)));
    return new BgpRouter(Bird.start(netns, folder, config.toString()));
  }

  /** Every route that it has lost, by withdrawal or with its session, as "session address". */
  public List<String> losses() {
    return REMOVAL
        .matcher(bird.program().output())
        .results()
        .map(found -> found.group(1) + " " + found.group(2))
        .toList();
  }

  @Override
  public void close() {
    bird.close();
  }
}
