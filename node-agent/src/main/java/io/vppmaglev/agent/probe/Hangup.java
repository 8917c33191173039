package io.vppmaglev.agent.probe;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.util.ReferenceCountUtil;

/** The end of a TCP pipeline: drops what nobody reads, and frees the attempt when the peer goes. */
final class Hangup extends ChannelInboundHandlerAdapter {
  private final Attempt attempt;

  Hangup(Attempt attempt) {
    this.attempt = attempt;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ReferenceCountUtil.release(message);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (attempt.isOver()) {
      attempt.abandon();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    // A TLS server may end its answer with close_notify, and then wait for ours.
    if (event instanceof SslCloseCompletionEvent) {
      var _ = context.close();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    // The step in progress hears of it too, and gives the verdict.
    var _ = context.close();
  }
}
