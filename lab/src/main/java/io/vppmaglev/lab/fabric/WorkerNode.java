package io.vppmaglev.lab.fabric;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A backend: it unwraps GRE, and answers clients directly from the VIPs that it is given. */
public final class WorkerNode implements AutoCloseable {
  private final Machine machine;
  private final GreUnwrapper unwrapper;
  private final List<WitnessServer> servers = new CopyOnWriteArrayList<>();

  WorkerNode(Machine machine) {
    this.machine = machine;
    unwrapper = new GreUnwrapper(machine.netns());
  }

  public Machine machine() {
    return machine;
  }

  /**
   * Serves HTTP on an address that this takes as its own: a VIP, or the machine's address for
   * health checks. Close the server to make it fail, and call this again to bring it back.
   */
  public WitnessServer serve(InetSocketAddress address) {
    InetAddress ip = address.getAddress();
    if (!ip.equals(machine.address().facing(ip))) {
      machine.netns().addAddress(ip.getHostAddress());
    }
    var server = new WitnessServer(machine, address);
    servers.add(server);
    return server;
  }

  @Override
  public void close() {
    servers.forEach(WitnessServer::close);
    unwrapper.close();
  }
}
