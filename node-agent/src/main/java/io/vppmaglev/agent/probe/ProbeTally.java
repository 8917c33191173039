package io.vppmaglev.agent.probe;

import com.google.common.collect.ImmutableList;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** The counts and durations of a series of probes: two small arrays instead of many meters. */
public final class ProbeTally {
  /** The histogram's upper bounds, in seconds. */
  public static final ImmutableList<Double> BOUNDS =
      ImmutableList.of(
          .001, .0025, .005, .01, .025, .05, .1, .25, .5, 1d, 2.5, Double.POSITIVE_INFINITY);

  private static final long NEVER = Long.MIN_VALUE;

  private final AtomicLongArray byCode = new AtomicLongArray(ProbeCode.values().length);
  private final Durations durations = new Durations();
  private volatile @Nullable ProbeResult last;
  private volatile long lastPass = NEVER;
  private volatile long lastFailure = NEVER;

  @SuppressWarnings("EnumOrdinal")
  void add(ProbeResult result, long nanos) {

    byCode.incrementAndGet(result.code().ordinal());
    durations.add(nanos);
    last = result;
  }

  @SuppressWarnings("EnumOrdinal")
  public long count(ProbeCode code) {
    return byCode.get(code.ordinal());
  }

  /** How many probes fell in each bucket of {@link #BOUNDS}, not cumulated. */
  public long[] histogram() {
    return durations.histogram();
  }

  public double totalSeconds() {
    return durations.totalSeconds();
  }

  public Durations durations() {
    return durations;
  }

  public Optional<ProbeResult> last() {
    return Optional.ofNullable(last);
  }

  /** Notes when a probe started, on the monotonic clock. */
  public void noteTime(ProbeResult result, long started) {
    if (result.code().passed()) {
      lastPass = started;
    } else {
      lastFailure = started;
    }
  }

  /** When the last probe that passed started, or the given time if that is later. */
  public long lastPassOr(long time) {
    return later(lastPass, time);
  }

  /** When the last probe that failed started, or the given time if that is later. */
  public long lastFailureOr(long time) {
    return later(lastFailure, time);
  }

  private static long later(long noted, long time) {
    return noted != NEVER && noted - time > 0 ? noted : time;
  }
}
