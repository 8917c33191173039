package io.vppmaglev.agent.route;

import io.vppmaglev.agent.linux.Libc;
import io.vppmaglev.agent.linux.NetlinkSocket;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/**
 * Reads and writes the agent's routes in one table. Every request names their protocol and none
 * replaces, so the kernel itself keeps the routes of others out of reach.
 */
final class RouteSocket implements AutoCloseable {
  private static final int MOST_ROUTES = 1 << 20;

  private static final int RTM_NEWROUTE = 24;
  private static final int RTM_DELROUTE = 25;
  private static final int RTM_GETROUTE = 26;
  private static final int NLM_F_ACK = 4;
  private static final int NLM_F_DUMP = 0x300;
  private static final int NLM_F_CREATE_EXCL = 0x600;
  private static final int ENOENT = 2;
  private static final int ESRCH = 3;
  private static final int EEXIST = 17;

  private final NetlinkSocket socket;
  private final RouteMessages messages;

  RouteSocket(KernelTable table) throws IOException {
    this.socket = NetlinkSocket.open(table.netns());
    this.messages = new RouteMessages(table.number());
  }

  /** The addresses that have a route, up to 2²⁰. This takes no privilege. */
  Set<IpAddress> list() throws IOException {
    var found = new HashSet<IpAddress>();
    for (Family family : Family.values()) {
      try {
        socket.exchange(
            RTM_GETROUTE,
            NLM_F_DUMP,
            messages.withoutAddress(family, 0),
            route ->
                messages
                    .ownAddress(route)
                    .filter(_ -> found.size() < MOST_ROUTES)
                    .ifPresent(found::add));
      } catch (Libc.Errno e) {
        // A table comes into being with its first route.
        if (e.number() != ENOENT) {
          throw e;
        }
      }
    }
    return found;
  }

  /** Asks to delete an IPv4 /33. The kernel looks at the caller's privilege before the request. */
  void requirePrivilege() throws IOException {
    try {
      socket.exchange(RTM_DELROUTE, NLM_F_ACK, messages.withoutAddress(Family.IPV4, 33), _ -> {});
    } catch (Libc.Errno e) {
      if (e.isNotPermitted()) {
        throw new IOException(e.getMessage() + " (maglevd needs CAP_NET_ADMIN)");
      }
    }
  }

  void add(IpAddress address) throws IOException {
    try {
      socket.exchange(
          RTM_NEWROUTE, NLM_F_ACK | NLM_F_CREATE_EXCL, messages.hostRoute(address), _ -> {});
    } catch (Libc.Errno e) {
      throw e.number() == EEXIST ? new IOException("another program's route is in the way") : e;
    }
  }

  void remove(IpAddress address) throws IOException {
    try {
      socket.exchange(RTM_DELROUTE, NLM_F_ACK, messages.hostRoute(address), _ -> {});
    } catch (Libc.Errno e) {
      if (e.number() != ESRCH) {
        throw e;
      }
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
