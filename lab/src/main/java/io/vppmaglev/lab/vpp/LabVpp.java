package io.vppmaglev.lab.vpp;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.vpp.ApiObserver;
import io.vppmaglev.vpp.Change;
import io.vppmaglev.vpp.Dataplane;
import io.vppmaglev.vpp.Refusal;
import io.vppmaglev.vpp.Server;
import io.vppmaglev.vpp.Vip;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.Vpp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A running VPP with the lb plugin that belongs to one test or demo. Unless it is in a namespace,
 * it starts with default routes on loop0.
 */
public interface LabVpp extends AutoCloseable {
  /** Starts a VPP with weights, as {@link #start(VppKind)} does. */
  static LabVpp start() {
    return start(VppKind.WEIGHTED);
  }

  /** Starts a real VPP of the kind if there is one, or else the simulator. Says which, once. */
  static LabVpp start(VppKind kind) {
    return start(kind, VppSize.USUAL);
  }

  /** The same with other amounts of memory. */
  static LabVpp start(VppKind kind, VppSize size) {
    LabVpp vpp =
        RealVpp.find(kind)
            .<LabVpp>map(binary -> RealVpp.start(binary, Optional.empty(), size))
            .orElseGet(() -> SimulatedVpp.start(kind, size));
    Announcement.once(vpp);
    return vpp;
  }

  /** Starts any real VPP, by preference one with weights, or else the simulator with weights. */
  static LabVpp startAny() {
    boolean onlyUnweighted =
        RealVpp.find(VppKind.WEIGHTED).isEmpty() && RealVpp.find(VppKind.UNWEIGHTED).isPresent();
    return start(onlyUnweighted ? VppKind.UNWEIGHTED : VppKind.WEIGHTED);
  }

  Path apiSocket();

  /** Where the stats segment is offered. */
  Path statsSocket();

  String description();

  /** The live VIPs, read over a connection of its own. */
  default List<Vip> vips() {
    try (Dataplane dataplane = Vpp.connect(apiSocket(), RawClient.TIMEOUT, ApiObserver.NONE)) {
      return dataplane.vips();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The buckets of each server in use, in the order of their addresses. */
  default List<Integer> buckets() {
    return vips().stream()
        .flatMap(vip -> vip.servers().stream())
        .filter(Server::inUse)
        .sorted(Comparator.comparing(server -> new IpAddress(server.address())))
        .map(Server::buckets)
        .toList();
  }

  /** The address of each server that gets new flows, once for each of its VIPs. */
  default List<String> serving() {
    return vips().stream()
        .flatMap(vip -> vip.servers().stream())
        .filter(server -> server.inUse() && server.weight() > 0)
        .map(server -> server.address().getHostAddress())
        .toList();
  }

  /** Makes changes over a connection of its own, as another program might. All must succeed. */
  default void apply(Change... changes) {
    try (Dataplane dataplane = Vpp.connect(apiSocket(), RawClient.TIMEOUT, ApiObserver.NONE)) {
      List<Refusal> refusals = dataplane.apply(List.of(changes));
      if (!refusals.isEmpty()) {
        throw new IllegalStateException("VPP refused " + refusals);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a CLI command prints, be it an error. */
  default String cli(String command) {
    try (var client = new RawClient(apiSocket())) {
      return client.cli(command);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Has VPP itself make one packet for an IPv4 VIP that takes UDP. VPP may not survive that. */
  void sendPacket(VipKey vip);

  /**
   * Lets 130 s of VPP's time pass, enough to collect what was deleted. A request from another
   * client meanwhile hangs VPP.
   */
  default void outwaitCollector() {
    var _ = cli("set clock adjust 130");
  }

  /** Stops answering, though connections are still accepted. */
  void freeze();

  /** Answers again, beginning with what arrived while frozen. */
  void thaw();

  /** Ends VPP at once. Does nothing if it is not running. */
  void stop();

  /** Comes back empty on the same sockets, whether it was running or stopped. */
  void restart();

  @Override
  void close();
}
