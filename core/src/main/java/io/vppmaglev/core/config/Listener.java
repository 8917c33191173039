package io.vppmaglev.core.config;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import java.util.Optional;

/** The traffic that a frontend takes. Without a port, VPP matches every port and every protocol. */
public record Listener(IpAddress address, Optional<Protocol> protocol, Optional<Port> port) {
  public Listener {
    if (port.isPresent() && protocol.isEmpty()) {
      throw new InvalidConfigException("port", "a port needs a protocol, tcp or udp");
    }
  }

  /** Whether VPP would refuse to hold both listeners. */
  public boolean overlaps(Listener other) {
    return address.equals(other.address)
        && (port.isEmpty() || other.port.isEmpty() || equals(other));
  }

  @Override
  public String toString() {
    return address
        + port.map(p -> " " + Text.label(protocol.orElseThrow()) + "/" + p.number())
            .orElse(" (all ports)");
  }
}
