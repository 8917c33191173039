package io.vppmaglev.vpp;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One live connection to VPP's lb plugin. Every call has a time limit. An {@link IOException} means
 * that the connection is finished, and that a write in flight may or may not have happened.
 */
public interface Dataplane extends AutoCloseable {
  /** The VPP at the other end. */
  VppInfo info();

  /**
   * The plugin's settings, or empty where this VPP does not reveal all of them. One without weights
   * shows the size and time-out only of its workers' flow tables: there are none before the first
   * packet, and they follow a change only with the next. Until they have followed a change made on
   * this connection, the answer is empty.
   */
  Optional<LbConf> conf() throws IOException;

  /** Every live VIP with its servers. Without weights, those in use have 100 and deleted ones 0. */
  List<Vip> vips() throws IOException;

  /**
   * The VIPs, with the deleted ones too. Empty if listing them would abort VPP; {@link #vips} then
   * throws.
   */
  default Optional<LbListing> listing() throws IOException {
    return Optional.of(new LbListing(vips(), List.of()));
  }

  /** Whether VPP could give a listing of so many {@link LbListing#textBytes}. */
  default boolean canList(long textBytes) throws IOException {
    return true;
  }

  /**
   * Measures VPP's heaps now; empty if it does not tell. This stops the workers for up to half a
   * second for each GiB of small pages, so prefer {@link StatsSegment#memory}.
   */
  default Optional<MemoryReading> memory() throws IOException {
    return Optional.empty();
  }

  /** This stops the workers while it walks their tables. */
  default FlowTables flowTables() throws IOException {
    return new FlowTables(1, List.of());
  }

  /**
   * Has VPP free what was deleted a while ago, unless it does that by itself.
   *
   * @param inForce the plugin's present settings, which stay
   */
  default void collectGarbage(LbConf inForce) throws IOException {}

  /**
   * Sends the changes in order, without waiting between them. One that VPP refuses does not stop
   * the later ones. One that VPP would crash on or misread, such as a table of 0 buckets or a
   * weight above 100, is refused without being sent.
   *
   * <p>Where VPP has no weights, adding a server at any weight above 0 gives it an equal share.
   * Adding one at weight 0 and setting a weight are refused without being sent.
   *
   * @return the refusals, in order; empty if VPP took all
   */
  List<Refusal> apply(List<? extends Change> changes) throws IOException;

  /** Changes that VPP is working on. */
  interface Pending {
    /** What {@link #apply} would have returned. */
    List<Refusal> await() throws IOException;
  }

  /** As {@link #apply}, but the caller may do other work, and submit more, before it waits. */
  default Pending submit(List<? extends Change> changes) throws IOException {
    List<Refusal> refusals = apply(changes);
    return () -> refusals;
  }

  /**
   * Where {@link StatsSegment} counts the traffic to each address. An index may change with its
   * route, and then be given to another.
   *
   * @return nothing for an address without a host route in table 0, or if this VPP cannot tell
   */
  Map<InetAddress, Integer> routeIndexes(Collection<InetAddress> addresses) throws IOException;

  /** The route to each address that VPP tells of. Each lookup stops the workers for a moment. */
  default Map<InetAddress, Route> routes(Collection<InetAddress> addresses) throws IOException {
    return Map.of();
  }

  /** The addresses of VPP's interfaces in table 0. Asking does not stop the workers. */
  default Set<InetAddress> ownAddresses() throws IOException {
    return Set.of();
  }

  /** Asking does not stop the workers. */
  default List<VppInterface> interfaces() throws IOException {
    return List.of();
  }

  /**
   * Keeps VPP's host routes to these servers for as long as it runs. VPP counts a route's servers
   * in eight bits. With more than 256 it can delete the route under them, and they then keep their
   * last next hop for good. Pinning may be repeated.
   *
   * @return false if this VPP cannot do it
   */
  default boolean pinRoutes(Collection<InetAddress> servers) throws IOException {
    return false;
  }

  /** Returns if VPP answers in time. */
  void ping() throws IOException;

  /**
   * Throws if VPP is known to have gone. Unlike a ping it costs VPP nothing, and misses a frozen
   * one.
   */
  default void checkOpen() throws IOException {}

  @Override
  void close();
}
