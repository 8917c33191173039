package io.vppmaglev.agent.probe;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.handler.ssl.SslHandler;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.net.IpAddress;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;

/** A TCP connect, then perhaps a TLS handshake, then perhaps an HTTP request. */
record StreamExchange(
    ProbeTarget target, Port port, Optional<TlsHandshake> tls, Optional<HttpQuery> http)
    implements Exchange {
  /** Without it, a bound source has one range of ports for all backends together. */
  private static final ChannelOption<Integer> BIND_ADDRESS_NO_PORT =
      new IntegerUnixChannelOption("BIND_ADDRESS_NO_PORT", 0, 24);

  @Override
  public void begin(Attempt attempt) throws IOException {
    Channel channel = NotSentException.whileOpening(target.netns(), attempt.transport()::newSocket);
    // An old server may answer and close before it reads, so a failed write must not end reading.
    channel.config().setConnectTimeoutMillis(0).setAutoClose(false);
    attempt.adopt(channel, new Hangup(attempt));
    if (target.source().isPresent()) {
      IpAddress source = target.source().get();
      channel.config().setOption(BIND_ADDRESS_NO_PORT, 1);
      Throwable refused = channel.bind(new InetSocketAddress(source.inet(), 0)).cause();
      if (refused != null) {
        attempt.cannotConnect(SocketError.ofBind(source, refused));
        return;
      }
    }
    channel
        .connect(new InetSocketAddress(target.address().inet(), port.number()))
        .addListener(
            connect -> {
              if (!connect.isSuccess()) {
                attempt.cannotConnect(connect.cause());
              } else if (tls.isPresent()) {
                shakeHands(attempt, channel, tls.get().newHandler());
              } else if (http.isPresent()) {
                http.get().send(attempt, channel);
              } else {
                attempt.finish(ProbeCode.L4OK, "");
              }
            });
  }

  private void shakeHands(Attempt attempt, Channel channel, SslHandler handler) {
    attempt.awaiting(ProbeCode.L6TOUT);
    handler
        .handshakeFuture()
        .addListener(
            handshake -> {
              if (!handshake.isSuccess()) {
                attempt.finish(ProbeCode.L6RSP, TlsHandshake.describe(handshake.cause()));
              } else if (http.isPresent()) {
                http.get().send(attempt, channel);
              } else {
                attempt.finishAndLinger(ProbeCode.L6OK, "");
                var _ = handler.closeOutbound();
              }
            });
    channel.pipeline().addFirst(handler);
  }
}
