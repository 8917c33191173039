package io.vppmaglev.proto.transport;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.net.HostAndPort;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.Optional;

/**
 * A channel to one agent. It connects on first use, directly, and takes replies of up to 64 MiB.
 */
public final class AgentChannel implements AutoCloseable {
  private static final int DEFAULT_PORT = 9090;
  private static final int LARGEST_REPLY = 64 << 20;

  private final EventLoopGroup loop;
  private final ManagedChannel channel;

  /**
   * Prepares the channel.
   *
   * @param server {@code host:port}; the host defaults to localhost and the port to 9090
   * @param serverName the name to expect in the agent's certificate, if it is not the host
   * @throws IllegalArgumentException with a sentence for the user, if either is malformed
   */
  public AgentChannel(String server, Optional<MutualTls> tls, Optional<String> serverName) {
    ChannelCredentials credentials =
        tls.isPresent() ? tls.get().forClient() : InsecureChannelCredentials.create();
    NettyChannelBuilder builder;
    try {
      HostAndPort address = HostAndPort.fromString(server).withDefaultPort(DEFAULT_PORT);
      builder =
          NettyChannelBuilder.forAddress(
              address.getHost().isEmpty() ? "localhost" : address.getHost(),
              address.getPort(),
              credentials);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "\"" + server + "\" is not an address such as localhost:9090 or [::1]:9090", e);
    }
    serverName.ifPresent(builder::overrideAuthority);
    // A loop of its own can be ended at once. A JVM that exits waits 300 ms for one that still
    // polls.
    loop =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("grpc", true), NioIoHandler.newFactory());
    channel =
        builder
            .eventLoopGroup(loop)
            .channelType(NioSocketChannel.class)
            .proxyDetector(_ -> null)
            .disableServiceConfigLookUp()
            .disableRetry()
            .keepAliveTime(10, SECONDS)
            .keepAliveTimeout(5, SECONDS)
            .maxInboundMessageSize(LARGEST_REPLY)
            .build();
  }

  public ManagedChannel grpc() {
    return channel;
  }

  /** Cancels the calls under way. */
  @Override
  public void close() {
    try {
      channel.shutdownNow().awaitTermination(100, MILLISECONDS);
      loop.shutdownGracefully(0, 0, SECONDS).await(100, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
