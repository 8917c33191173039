package io.vppmaglev.agent.probe;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;

/**
 * One event loop, and the time for which it was kept from its work: by class loading, a collection,
 * a starved or stopped process. That time is the agent's, and must not count against a backend.
 */
final class Lane implements AutoCloseable {
  private static final long BEAT = MILLISECONDS.toNanos(20);

  private final ProbeTransport transport;
  private final EventLoopGroup group;
  private final EventLoop loop;
  private long beatDue = System.nanoTime();
  private long stalled;

  Lane(String name, ProbeTransport transport) {
    this.transport = transport;
    group =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory(name, true), transport.ioHandler());
    loop = group.next();
    loop.execute(this::beat);
  }

  EventLoop loop() {
    return loop;
  }

  ProbeTransport transport() {
    return transport;
  }

  /** The sum of all stalls so far, in nanoseconds. Only for the loop's own thread. */
  long stalled() {
    long now = System.nanoTime();
    if (now - beatDue > BEAT / 2) {
      stalled += now - beatDue;
      beatDue = now;
    }
    return stalled;
  }

  private void beat() {
    var _ = stalled();
    beatDue = System.nanoTime() + BEAT;
    var _ = loop.schedule(this::beat, BEAT, NANOSECONDS);
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly(1, SECONDS);
  }
}
