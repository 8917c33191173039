package io.vppmaglev.proto.transport;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.net.HostAndPort;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import java.util.Optional;

/** Opens channels to an agent. */
public final class AgentChannel {
  private static final int DEFAULT_PORT = 9090;
  private static final int LARGEST_REPLY = 64 << 20;

  private AgentChannel() {}

  /**
   * A channel that connects on first use, directly, and takes replies of up to 64 MiB.
   *
   * @param server {@code host:port}; the host defaults to localhost and the port to 9090
   * @param serverName the name to expect in the agent's certificate, if it is not the host
   * @throws IllegalArgumentException with a sentence for the user, if the address is malformed
   */
  public static ManagedChannel open(
      String server, Optional<MutualTls> tls, Optional<String> serverName) {
    ChannelCredentials credentials =
        tls.isPresent() ? tls.get().forClient() : InsecureChannelCredentials.create();
    try {
      HostAndPort address = HostAndPort.fromString(server).withDefaultPort(DEFAULT_PORT);
      NettyChannelBuilder builder =
          NettyChannelBuilder.forAddress(
                  address.getHost().isEmpty() ? "localhost" : address.getHost(),
                  address.getPort(),
                  credentials)
              .proxyDetector(_ -> null)
              .disableServiceConfigLookUp()
              .disableRetry()
              .keepAliveTime(10, SECONDS)
              .keepAliveTimeout(5, SECONDS)
              .maxInboundMessageSize(LARGEST_REPLY);
      serverName.ifPresent(builder::overrideAuthority);
      return builder.build();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "\"" + server + "\" is not an address such as localhost:9090 or [::1]:9090", e);
    }
  }
}
