package io.vppmaglev.agent.probe;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.base.Suppliers;
import io.netty.channel.IoEventLoop;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.vppmaglev.agent.linux.SocketCalls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * One event loop, and the time for which it was kept from its work: by class loading, a collection,
 * a starved or stopped process. That time is the agent's, and must not count against a backend.
 */
final class Lane implements AutoCloseable {
  static final long BEAT = MILLISECONDS.toNanos(20);

  private final ProbeTransport transport;
  private final IoEventLoopGroup group;
  private final IoEventLoop loop;
  private final Supplier<SocketCalls> calls = Suppliers.memoize(SocketCalls::new);
  private long beatDue = System.nanoTime();
  private long stalled;

  /** What starts together, by when it is due. */
  private final Map<Long, Set<Runnable>> slots = new HashMap<>();

  private List<Runnable> atNextBeat = new ArrayList<>();

  Lane(String name, ProbeTransport transport) {
    this.transport = transport;
    group =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory(name, true), transport.ioHandler());
    loop = group.next();
    loop.execute(this::beat);
  }

  IoEventLoop loop() {
    return loop;
  }

  /** Made on first use, since only Linux has them. */
  SocketCalls calls() {
    return calls.get();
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

  /**
   * Runs the task at a time on {@link System#nanoTime}'s clock. All tasks for one time share a
   * timer.
   *
   * @return what cancels it
   */
  Runnable at(long due, Runnable task) {
    Set<Runnable> slot =
        slots.computeIfAbsent(
            due,
            _ -> {
              var _ =
                  loop.schedule(
                      () -> List.copyOf(requireNonNull(slots.remove(due))).forEach(Runnable::run),
                      due - System.nanoTime(),
                      NANOSECONDS);
              return new LinkedHashSet<>();
            });
    slot.add(task);
    return () -> slot.remove(task);
  }

  /** Runs the task within a beat, at less cost than a timer's. */
  void soon(Runnable task) {
    atNextBeat.add(task);
  }

  private void beat() {
    var _ = stalled();
    List<Runnable> tasks = atNextBeat;
    atNextBeat = new ArrayList<>();
    tasks.forEach(Runnable::run);
    beatDue = System.nanoTime() + BEAT;
    var _ = loop.schedule(this::beat, BEAT, NANOSECONDS);
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly(1, SECONDS);
  }
}
