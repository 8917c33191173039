package io.vppmaglev.lab.fabric;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;

/** A machine that makes HTTP requests to workers, by way of VIPs. */
public record ClientHost(Machine machine) {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** Makes one request on a connection of its own. */
  public Answer fetch(InetSocketAddress target) throws IOException {
    return fetch(0, target);
  }

  /** Makes one request from the given port, so that the same flow can be made again. */
  public Answer fetch(int sourcePort, InetSocketAddress target) throws IOException {
    try (var flow = new Flow(machine.netns(), sourcePort, target, PATIENCE)) {
      return flow.ask();
    }
  }

  /** Opens connections that stay open and in use. Each has had an answer when this returns. */
  public LongFlows hold(InetSocketAddress target, int count) throws IOException {
    var flows = new LongFlows();
    try {
      for (int i = 0; i < count; i++) {
        flows.add(new Flow(machine.netns(), 0, target, PATIENCE));
      }
      return flows;
    } catch (IOException e) {
      flows.close();
      throw e;
    }
  }
}
