package io.vppmaglev.agent.probe;

import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.vppmaglev.agent.linux.Libc;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One HTTP request on a bare socket, and its response. */
final class BareRequest implements BareSocket.Sender {
  /** On the heap, so that a decoder that is dropped in mid-response leaks nothing. */
  private static final UnpooledByteBufAllocator HEAP = new UnpooledByteBufAllocator(false);

  private final Attempt attempt;
  private final int socket;
  private final BareSocket bare;
  private final HttpQuery query;
  private @Nullable EmbeddedChannel decoder;
  private int sent;
  private int received;

  BareRequest(Attempt attempt, int socket, BareSocket bare, HttpQuery query) {
    this.attempt = attempt;
    this.socket = socket;
    this.bare = bare;
    this.query = query;
  }

  /** Also tells how the connect went: a socket that is still connecting takes nothing. */
  void write() {
    bare.send(query.request(), sent, this);
  }

  @Override
  public void took(int bytes) {
    sent += bytes;
    attempt.awaiting(ProbeCode.L7TOUT);
    if (sent < query.request().length) {
      write();
    } else {
      bare.whenReadable(this::read);
    }
  }

  @Override
  public void failed(Libc.Errno cause) {
    if (cause.isHangUp()) {
      // An old server may answer and close before it reads.
      took(query.request().length - sent);
    } else {
      attempt.cannotConnect(cause);
    }
  }

  /** Takes one buffer at most, so that a flood delays no other probe. */
  private void read(boolean closed) {
    ByteBuffer buffer = attempt.calls().buffer();
    int filled = 0;
    boolean ended = false;
    IOException failure = null;
    try {
      int last;
      while (!ended
          && filled < buffer.capacity()
          && (last = attempt.calls().receive(socket, filled)) >= 0) {
        filled += last;
        ended = last == 0 || (closed && filled < buffer.capacity());
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    if (filled > 0 && !attempt.isOver()) {
      judge(buffer, filled, ended);
    }
    received += filled;
    if (ended && !attempt.isOver()) {
      if (failure == null) {
        decoder().pipeline().fireChannelInactive();
      } else {
        decoder().pipeline().fireExceptionCaught(failure);
      }
    }
    if (ended || (attempt.isOver() && received >= HttpVerdict.MOST_BODY_BYTES)) {
      attempt.abandon();
    } else if (attempt.hasSocket()) {
      bare.whenReadable(this::read);
    }
  }

  private void judge(ByteBuffer buffer, int length, boolean ended) {
    int status =
        (received == 0 && !query.readsBody()) ? PlainHead.status(buffer, length) : PlainHead.UNSURE;
    if (status == PlainHead.UNSURE) {
      decoder()
          .pipeline()
          .fireChannelRead(HEAP.heapBuffer(length).writeBytes(buffer.slice(0, length)));
    } else {
      attempt.finish(HttpVerdict.ofStatus(status, query.expected()), !ended);
    }
  }

  private EmbeddedChannel decoder() {
    if (decoder == null) {
      decoder = new EmbeddedChannel(query.readers(attempt));
      decoder.config().setAllocator(HEAP);
    }
    return decoder;
  }
}
