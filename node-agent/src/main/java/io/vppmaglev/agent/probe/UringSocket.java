package io.vppmaglev.agent.probe;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.IoEvent;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoRegistration;
import io.netty.channel.uring.IoUringIoEvent;
import io.netty.channel.uring.IoUringIoHandle;
import io.netty.channel.uring.IoUringIoOps;
import io.vppmaglev.agent.linux.Libc;
import io.vppmaglev.agent.linux.SocketCalls;
import java.io.Reader;
import java.lang.foreign.MemorySegment;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends, waits and closes through io_uring, where a whole batch of probes takes one system call.
 */
final class UringSocket implements BareSocket, IoUringIoHandle {
  private static final byte POLL_ADD = 6;
  private static final byte ASYNC_CANCEL = 14;
  private static final byte CLOSE = 19;
  private static final byte SEND = 26;
  private static final int POLLIN = 1;
  private static final int POLLOUT = 4;
  private static final int POLLERR = 8;
  private static final int POLLRDHUP = 0x2000;

  private final int socket;
  private final IoRegistration registration;
  private @Nullable IntConsumer action;
  private long awaited;

  /** The kernel may read this until the send completes, even if that is after the close. */
  private @Nullable ByteBuf sending;

  UringSocket(IoEventLoop loop, int socket) {
    this.socket = socket;
    registration = loop.register(this).syncUninterruptibly().getNow();
  }

  @Override
  public void send(byte[] bytes, int offset, Sender sender) {
    int length = bytes.length - offset;
    sending = PooledByteBufAllocator.DEFAULT.directBuffer(length).writeBytes(bytes, offset, length);
    long address =
        sending.hasMemoryAddress()
            ? sending.memoryAddress()
            : MemorySegment.ofBuffer(sending.nioBuffer()).address();
    await(
        operation(SEND, socket, address, length, SocketCalls.MSG_NOSIGNAL),
        result -> {
          if (result >= 0) {
            sender.took(result);
          } else if (-result == SocketCalls.EAGAIN) {
            // Some kernels do not wait on a socket that is non-blocking.
            whenWritable(() -> send(bytes, offset, sender));
          } else {
            sender.failed(Libc.errno(-result));
          }
        });
  }

  @Override
  public void whenReadable(Reader next) {
    await(
        operation(POLL_ADD, socket, 0, 0, POLLIN | POLLRDHUP),
        events -> next.readable(events > 0 && (events & (POLLRDHUP | POLLERR)) == POLLRDHUP));
  }

  @Override
  public void whenWritable(Runnable next) {
    await(operation(POLL_ADD, socket, 0, 0, POLLOUT), _ -> next.run());
  }

  private void await(IoUringIoOps operation, IntConsumer next) {
    action = next;
    awaited = registration.submit(operation);
  }

  @Override
  public void handle(IoRegistration from, IoEvent event) {
    var completion = (IoUringIoEvent) event;
    if (completion.opcode() == SEND && sending != null) {
      sending.release();
      sending = null;
    }
    IntConsumer due = action;
    action = null;
    if (due != null) {
      due.accept(completion.res());
    }
  }

  @Override
  public void close() {
    if (action != null) {
      // A wait keeps its socket open, whatever happens to the descriptor.
      registration.submit(operation(ASYNC_CANCEL, -1, awaited, 0, 0));
      action = null;
    }
    // In the ring, so that nothing queued before it can meet another socket under this number.
    registration.submit(operation(CLOSE, socket, 0, 0, 0));
    registration.cancel();
  }

  private static IoUringIoOps operation(
      byte code, int descriptor, long address, int length, int flags) {
    return new IoUringIoOps(
        code,
        (byte) 0,
        (short) 0,
        descriptor,
        0,
        address,
        length,
        flags,
        1L,
        (short) 0,
        (short) 0,
        0,
        0);
  }
}
