package io.vppmaglev.agent.probe;

import io.netty.channel.IoEvent;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoEvent;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.unix.FileDescriptor;
import io.vppmaglev.agent.linux.Libc;
import io.vppmaglev.agent.linux.SocketCalls;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Waits through epoll, level-triggered. */
final class EpollSocket implements BareSocket, EpollIoHandle {
  private static final EpollIoOps READABLE = EpollIoOps.EPOLLIN.with(EpollIoOps.EPOLLRDHUP);

  private final IoEventLoop loop;
  private final SocketCalls calls;
  private final FileDescriptor socket;
  private @Nullable IoRegistration registration;
  private EpollIoOps interest = EpollIoOps.NONE;
  private Reader action = _ -> {};

  EpollSocket(IoEventLoop loop, SocketCalls calls, int socket) {
    this.loop = loop;
    this.calls = calls;
    this.socket = new FileDescriptor(socket);
  }

  @Override
  public void send(byte[] bytes, int offset, Sender sender) {
    // After the other connects of the batch. Requests that leave together wake a server less often.
    loop.execute(
        () -> {
          if (socket.isOpen()) {
            sendNow(bytes, offset, sender);
          }
        });
  }

  private void sendNow(byte[] bytes, int offset, Sender sender) {
    int taken;
    try {
      taken = calls.send(socket.intValue(), bytes, offset);
    } catch (Libc.Errno e) {
      sender.failed(e);
      return;
    }
    if (taken > 0) {
      sender.took(taken);
    } else {
      whenWritable(() -> sendNow(bytes, offset, sender));
    }
  }

  @Override
  public void whenReadable(Reader next) {
    await(READABLE, next);
  }

  @Override
  public void whenWritable(Runnable next) {
    await(EpollIoOps.EPOLLOUT, _ -> next.run());
  }

  private void await(EpollIoOps wanted, Reader next) {
    action = next;
    if (registration == null) {
      registration = loop.register(this).syncUninterruptibly().getNow();
    }
    if (!wanted.equals(interest)) {
      registration.submit(wanted);
      interest = wanted;
    }
  }

  @Override
  public FileDescriptor fd() {
    return socket;
  }

  @Override
  public void handle(IoRegistration from, IoEvent event) {
    EpollIoOps events = ((EpollIoEvent) event).ops();
    action.readable(
        events.contains(EpollIoOps.EPOLLRDHUP) && !events.contains(EpollIoOps.EPOLLERR));
  }

  @Override
  public void close() {
    // In this order it takes no epoll_ctl.
    try {
      socket.close();
    } catch (IOException _) {
      // The descriptor is released whatever close reports.
    }
    if (registration != null) {
      registration.cancel();
    }
  }
}
