package io.vppmaglev.agent.probe;

import io.vppmaglev.agent.linux.SocketCalls;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.net.Family;
import io.vppmaglev.core.net.IpAddress;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A TCP or HTTP probe without TLS, on a socket that has no channel or pipeline. Building those for
 * each probe would cost about as much as all its system calls.
 */
final class BareExchange implements Exchange {
  private static final int IPPROTO_IP = 0;
  private static final int IPPROTO_TCP = 6;
  private static final int TCP_QUICKACK = 12;
  private static final int IP_BIND_ADDRESS_NO_PORT = 24;

  private final Optional<String> netns;
  private final Optional<IpAddress> source;
  private final Family family;
  private final byte[] backend;
  private final @Nullable HttpQuery http;

  BareExchange(ProbeTarget target, Port port, @Nullable HttpQuery http) {
    this.http = http;
    netns = target.netns();
    source = target.source();
    family = target.address().family();
    backend = SocketCalls.endpoint(target.address(), port.number());
  }

  @Override
  public void begin(Attempt attempt) throws IOException {
    SocketCalls calls = attempt.calls();
    int socket = NotSentException.whileOpening(netns, () -> calls.open(family));
    BareSocket bare = attempt.adopt(socket);
    if (source.isPresent()) {
      // Without it, a bound source has one range of ports for all backends together.
      calls.setOption(socket, IPPROTO_IP, IP_BIND_ADDRESS_NO_PORT, 1);
      try {
        calls.bind(socket, SocketCalls.endpoint(source.get(), 0));
      } catch (IOException e) {
        attempt.cannotConnect(SocketError.ofBind(source.get(), e));
        return;
      }
    }
    if (http != null) {
      // The handshake's last ACK then rides on the request: one packet less, and one wake-up
      // less for the backend.
      calls.setOption(socket, IPPROTO_TCP, TCP_QUICKACK, 0);
    }
    calls.connect(socket, backend);
    if (http == null) {
      bare.whenWritable(() -> connected(attempt, socket));
    } else {
      new BareRequest(attempt, socket, bare, http).write();
    }
  }

  private static void connected(Attempt attempt, int socket) {
    try {
      attempt.calls().finishConnect(socket);
      attempt.finish(ProbeCode.L4OK, "");
    } catch (IOException e) {
      attempt.cannotConnect(e);
    }
  }
}
