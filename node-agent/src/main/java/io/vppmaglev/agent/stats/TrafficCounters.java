package io.vppmaglev.agent.stats;

import io.vppmaglev.agent.health.RequestException;
import io.vppmaglev.agent.sync.CounterRows;
import io.vppmaglev.agent.sync.VppConnection;
import io.vppmaglev.agent.sync.VppWriter;
import io.vppmaglev.agent.time.Ticker;
import io.vppmaglev.core.log.Log;
import io.vppmaglev.vpp.MemoryReading;
import io.vppmaglev.vpp.RouteTraffic;
import io.vppmaglev.vpp.StatsReading;
import io.vppmaglev.vpp.StatsSegment;
import io.vppmaglev.vpp.VipKey;
import io.vppmaglev.vpp.VipPackets;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the stats segment once a second on a thread of its own; scrapes take the last reading. */
public final class TrafficCounters implements AutoCloseable {
  private static final Log LOG = Log.of(TrafficCounters.class);
  private static final Duration OPEN_TIMEOUT = Duration.ofSeconds(1);

  /** The counters of one VPP process at one moment. */
  public record Reading(
      VppConnection connection,
      Instant at,
      Optional<Instant> bootTime,
      Map<VipKey, VipPackets> vips,
      Map<InetAddress, RouteTraffic> routes,
      Optional<MemoryReading> memory) {}

  private record Mapped(VppConnection connection, StatsSegment segment) {}

  private final Path socket;
  private final VppWriter writer;
  private final Ticker ticker;
  private Optional<Mapped> mapped = Optional.empty();
  private volatile Optional<Reading> last = Optional.empty();
  private volatile String failure = "";

  public TrafficCounters(Path socket, VppWriter writer) {
    this.socket = socket;
    this.writer = writer;
    ticker = Ticker.everySecond("vpp-stats", this::poll);
  }

  /** The last reading, unless the VPP that it came from is gone. Never waits. */
  public Optional<Reading> latest() {
    return last.filter(reading -> writer.connection().equals(Optional.of(reading.connection)));
  }

  /** Like {@link #latest}, but reads first if there is no reading yet. */
  public Optional<Reading> fresh() {
    if (latest().isEmpty()) {
      poll();
    }
    return latest();
  }

  /** VPP's heaps, as the segment has them at this moment. */
  public synchronized Optional<MemoryReading> memory() {
    try {
      return fresh().isEmpty() ? Optional.empty() : mapped.orElseThrow().segment.memory();
    } catch (IOException _) {
      return Optional.empty(); // The next poll says why.
    }
  }

  /** A reading, or a {@link RequestException} that says why there is none. */
  public Reading require() {
    return fresh()
        .orElseThrow(
            () ->
                new RequestException(
                    RequestException.Kind.UNAVAILABLE,
                    "VPP's stats segment cannot be read: " + failure));
  }

  private synchronized void poll() {
    Optional<VppConnection> connection = writer.connection();
    if (!mapped.map(Mapped::connection).equals(connection)) {
      unmap();
    }
    try {
      if (connection.isPresent()) {
        if (mapped.isEmpty()) {
          mapped =
              Optional.of(new Mapped(connection.get(), StatsSegment.open(socket, OPEN_TIMEOUT)));
        }
        last = Optional.of(read(mapped.get(), writer.counterRows()));
        failure = "";
      }
    } catch (IOException e) {
      unmap();
      if (!failure.equals(String.valueOf(e.getMessage()))) {
        failure = String.valueOf(e.getMessage());
        LOG.warn("vpp-stats-error", "err", failure);
      }
    }
  }

  private static Reading read(Mapped from, CounterRows rows) throws IOException {
    StatsReading read =
        from.segment.read(Set.copyOf(rows.vips().values()), Set.copyOf(rows.routes().values()));
    return new Reading(
        from.connection,
        Instant.now(),
        read.bootTime(),
        join(rows.vips(), read.vips()),
        join(rows.routes(), read.routes()),
        from.segment.memory());
  }

  private static <K, V> Map<K, V> join(Map<K, Integer> rows, Map<Integer, V> values) {
    var joined = new HashMap<K, V>();
    rows.forEach(
        (key, row) ->
            Optional.ofNullable(values.get(row)).ifPresent(value -> joined.put(key, value)));
    return Map.copyOf(joined);
  }

  private void unmap() {
    mapped.ifPresent(old -> old.segment.close());
    mapped = Optional.empty();
    last = Optional.empty();
  }

  @Override
  public void close() {
    ticker.close();
  }
}
