package io.vppmaglev.agent.health;

import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.agent.probe.Prober;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Weight;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The thread that owns the {@link Roster}. Others send it messages, of which 65,536 can wait before
 * senders do. It takes all that are waiting, and then publishes one update for them.
 */
public final class HealthKeeper implements AutoCloseable {
  private static final int INBOX_CAPACITY = 65_536;

  private sealed interface Message {}

  private record Observed(Roster.Probed probed) implements Message {}

  private record Found(VppFacts facts) implements Message {}

  private record Command(Consumer<Roster> change, CompletableFuture<Snapshot> reply)
      implements Message {}

  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>(INBOX_CAPACITY);
  private final Roster roster;
  private final Consumer<Update> listener;
  private final Thread thread = Thread.ofPlatform().name("health").daemon().unstarted(this::run);
  private volatile Optional<Snapshot> snapshot = Optional.empty();

  /** The listener runs on the keeper's thread, and must not block. */
  public HealthKeeper(Prober prober, LongSupplier clock, Consumer<Update> listener) {
    this.listener = listener;
    roster =
        new Roster(
            prober,
            probed -> Uninterruptibles.putUninterruptibly(inbox, new Observed(probed)),
            clock,
            InstantSource.system());
  }

  public void start() {
    thread.start();
  }

  /** The latest snapshot; empty until the first config. */
  public Optional<Snapshot> snapshot() {
    return snapshot;
  }

  /** Replaces the config in one step, and returns once snapshots show it. */
  public void adopt(Config config) {
    var _ = command(owned -> owned.adopt(config));
  }

  /** Takes what VPP has told about the backends of a config. Does not wait. */
  public void observe(VppFacts facts) {
    Uninterruptibles.putUninterruptibly(inbox, new Found(facts));
  }

  /** Overrides a backend's state, or throws {@link RequestException}. */
  public Snapshot apply(String backend, BackendAction action) {
    return command(owned -> owned.apply(backend, action));
  }

  /** Overrides a weight, or throws {@link RequestException}. */
  public Snapshot setWeight(Member member, Weight weight, boolean flush) {
    return command(owned -> owned.setWeight(member, weight, flush));
  }

  private Snapshot command(Consumer<Roster> change) {
    var reply = new CompletableFuture<Snapshot>();
    Uninterruptibles.putUninterruptibly(inbox, new Command(change, reply));
    return RequestException.await(reply);
  }

  private void run() {
    var batch = new ArrayList<Message>();
    try {
      while (true) {
        batch.add(inbox.take());
        inbox.drainTo(batch);
        batch.forEach(this::handle);
        roster.publish().ifPresent(update -> publish(update, batch));
        batch.clear();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void handle(Message message) {
    switch (message) {
      case Observed(var probed) -> roster.observe(probed);
      case Found(var facts) -> roster.observe(facts);
      case Command(var change, var reply) -> {
        try {
          change.accept(roster);
        } catch (RequestException e) {
          reply.completeExceptionally(e);
        }
      }
    }
  }

  private void publish(Update update, List<Message> batch) {
    snapshot = Optional.of(update.snapshot());
    listener.accept(update);
    for (Message message : batch) {
      if (message instanceof Command command) {
        command.reply.complete(update.snapshot());
      }
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
