package io.vppmaglev.agent.probe;

import io.netty.channel.Channel;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.channel.uring.IoUring;
import io.netty.channel.uring.IoUringIoHandler;
import io.netty.channel.uring.IoUringIoHandlerConfig;
import io.netty.channel.uring.IoUringSocketChannel;
import io.vppmaglev.core.text.Text;
import java.util.Locale;
import java.util.Optional;

/** The kernel interface under TCP probes, cheapest first. */
public enum ProbeTransport {
  IO_URING,
  EPOLL,
  /** The JDK's own, for hosts where no native library loads. */
  NIO;

  /**
   * Reads {@code --probe-transport}.
   *
   * @throws IllegalArgumentException if the name is unknown, or that transport does not work here
   */
  public static ProbeTransport choose(String name) {
    for (ProbeTransport transport : values()) {
      if (name.equals("auto") && transport.obstacle().isEmpty()) {
        return transport;
      }
      if (name.equals(transport.toString())) {
        transport
            .obstacle()
            .ifPresent(
                cause -> {
                  throw new IllegalArgumentException(
                      name + " is not available here: " + Text.reason(cause));
                });
        return transport;
      }
    }
    throw new IllegalArgumentException(
        "must be auto, io_uring, epoll or nio, got " + Text.quote(name));
  }

  Optional<Throwable> obstacle() {
    return switch (this) {
      case IO_URING -> Optional.ofNullable(IoUring.unavailabilityCause());
      case EPOLL -> Optional.ofNullable(Epoll.unavailabilityCause());
      case NIO -> Optional.empty();
    };
  }

  IoHandlerFactory ioHandler() {
    return switch (this) {
      case IO_URING ->
          IoUringIoHandler.newFactory(
              new IoUringIoHandlerConfig().setRingSize(4096).setCqSize(32_768));
      case EPOLL -> EpollIoHandler.newFactory();
      case NIO -> NioIoHandler.newFactory();
    };
  }

  /** Makes the socket at once, so in the calling thread's network namespace. */
  Channel newSocket() {
    return switch (this) {
      case IO_URING -> new IoUringSocketChannel();
      case EPOLL -> new EpollSocketChannel();
      case NIO -> new NioSocketChannel();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
