package io.vppmaglev.agent.probe;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.unix.Socket;
import io.vppmaglev.agent.linux.Libc;
import io.vppmaglev.core.net.IpAddress;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ThreadLocalRandom;

/** A ping over a raw socket of its own, which holds no network namespace open between probes. */
final class EchoExchange implements Exchange {
  private final ProbeTarget target;
  private final short identifier = (short) ThreadLocalRandom.current().nextInt();
  private short sequence;

  EchoExchange(ProbeTarget target) {
    this.target = target;
  }

  @Override
  public void begin(Attempt attempt) throws IOException {
    if (attempt.transport() != ProbeTransport.EPOLL) {
      throw new NotSentException("icmp checks need Netty's epoll library, which did not load");
    }
    var echo = new Echo(target.address(), identifier, ++sequence);
    var backend = new InetSocketAddress(target.address().inet(), 0);
    var channel = new EpollDatagramChannel(openTowards(backend));
    attempt.awaiting(ProbeCode.L7TOUT);
    attempt.adopt(
        channel,
        new SimpleChannelInboundHandler<DatagramPacket>() {
          @Override
          protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            if (echo.isAnsweredBy(packet.sender().getAddress(), packet.content())) {
              attempt.finish(ProbeCode.L7OK, "");
            }
          }

          @Override
          public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            attempt.cannotConnect(cause);
          }
        });
    channel
        .writeAndFlush(new DatagramPacket(echo.request(), backend))
        .addListener(
            send -> {
              if (!send.isSuccess()) {
                attempt.cannotConnect(send.cause());
              }
            });
  }

  private int openTowards(InetSocketAddress backend) throws IOException {
    var socket =
        new Socket(
            NotSentException.whileOpening(
                target.netns(), () -> Libc.icmpSocket(target.address().family())));
    try {
      if (target.source().isPresent()) {
        bind(socket, target.source().get());
      }
      // Connected, the socket is spared a copy of every other backend's replies.
      socket.connect(backend);
      return socket.intValue();
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private static void bind(Socket socket, IpAddress source) throws IOException {
    try {
      socket.bind(new InetSocketAddress(source.inet(), 0));
    } catch (IOException e) {
      throw SocketError.ofBind(source, e);
    }
  }
}
