package io.vppmaglev.agent.source;

import io.vppmaglev.core.config.Config;
import java.util.function.Consumer;

/** Delivers whole, valid configs. Until the first one, the agent writes nothing to VPP. */
public interface ConfigSource extends AutoCloseable {
  /** Starts delivering, one config at a time and in order. Does not wait for a remote peer. */
  void start(Consumer<Config> agent);

  /** Hears what VPP holds. Called from the thread that writes to VPP, so it must not block. */
  void report(SyncReport report);

  /** Where the config comes from, for people: a path, or the name of a NodeConfig. */
  String origin();

  @Override
  void close();
}
