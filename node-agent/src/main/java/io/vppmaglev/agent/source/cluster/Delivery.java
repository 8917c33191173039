package io.vppmaglev.agent.source.cluster;

import com.google.common.collect.Sets;
import io.vppmaglev.core.config.Advice;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.crds.client.Chore;
import io.vppmaglev.crds.v1alpha1.NodeConfigSpec;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands configs to the agent, one at a time: the cluster's, or before any of those, the saved one.
 */
final class Delivery implements AutoCloseable {
  private static final Log LOG = Log.of(Delivery.class);

  private final String nodeName;
  private final Optional<SavedConfig> saved;

  /** Saving and advising take long at a large size, so edits of backends share them, afterwards. */
  private final Chore aftermath = new Chore("cluster-edits", Duration.ofSeconds(3));

  private volatile @Nullable Running delivered;
  private volatile @Nullable Config resumed;
  private volatile boolean rejecting;
  private @Nullable Assignment examined;
  private boolean unsaved;
  private final AtomicReference<Set<Problem>> advised = new AtomicReference<>(Set.of());

  Delivery(String nodeName, Optional<SavedConfig> saved) {
    this.nodeName = nodeName;
    this.saved = saved;
  }

  void start() {
    aftermath.start(
        () -> {
          saveEdits();
          latest().ifPresent(running -> warnAbout(running.config()));
        });
  }

  /** What the agent was last given. */
  Optional<Running> latest() {
    return Optional.ofNullable(delivered);
  }

  /** By identity: an equal config from the cluster is no longer a guess. */
  @SuppressWarnings("ReferenceEquality")
  boolean isResumed(Config config) {
    return config == resumed;
  }

  /** Whether the last assignment made no valid config. */
  boolean isRejecting() {
    return rejecting;
  }

  synchronized void resume(Running from, Consumer<Config> agent) {
    if (delivered == null) {
      LOG.warn(
          "state-resumed",
          "node-group",
          from.assignment().node().nodeGroup(),
          "revision",
          from.assignment().revision());
      resumed = from.config();
      delivered = from;
      agent.accept(from.config());
    }
  }

  /** Returns what the agent now runs, unless the assignment is invalid or no news. */
  synchronized Optional<Running> deliver(Assignment next, Consumer<Config> agent) {
    if (next.equals(examined)) {
      return Optional.empty();
    }
    Optional<Config> inUse = latest().map(Running::config);
    Optional<Running> amended;
    Running running;
    try {
      Assignment whole = inUse.map(config -> next.keepingSources(config.lb())).orElse(next);
      amended = latest().flatMap(last -> last.amendedTo(whole));
      running = amended.orElseGet(() -> Running.of(whole));
    } catch (IllegalArgumentException e) {
      LOG.error("cluster-config-invalid", "node", nodeName, "revision", next.revision(), "err", e);
      examined = next;
      rejecting = true;
      return Optional.empty();
    }
    rejecting = false;
    unsaved = amended.isPresent();
    if (unsaved) {
      // A file that lacks only such edits is safe to resume from, so they do not wait for the disk.
      handOver(running, agent);
      aftermath.request();
    } else {
      saved.ifPresent(file -> file.save(running.assignment()));
      if (inUse.filter(config -> !isResumed(config) && config.equals(running.config())).isEmpty()) {
        handOver(running, agent);
        warnAbout(running.config());
      }
    }
    delivered = running;
    examined = next;
    return Optional.of(running);
  }

  private void handOver(Running running, Consumer<Config> agent) {
    NodeConfigSpec node = running.assignment().node();
    LOG.info(
        "cluster-config-received",
        "node-group",
        node.nodeGroup(),
        "revision",
        running.assignment().revision(),
        "retained",
        node.retained(),
        "released",
        node.servesNothing());
    agent.accept(running.config());
  }

  private synchronized void saveEdits() {
    if (unsaved) {
      saved.ifPresent(file -> file.saveSoon(latest().orElseThrow().assignment()));
    }
    unsaved = false;
  }

  private void warnAbout(Config config) {
    Set<Problem> advice = Set.copyOf(Advice.on(config));
    Sets.difference(advice, advised.getAndSet(advice))
        .forEach(problem -> LOG.warn("config-warning", "warning", problem));
  }

  @Override
  public void close() {
    aftermath.close();
    saveEdits();
    saved.ifPresent(SavedConfig::close);
  }
}
