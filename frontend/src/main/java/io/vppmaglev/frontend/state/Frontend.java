package io.vppmaglev.frontend.state;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.PoolBackendInfo;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frontend as one agent sees it. */
public record Frontend(
    String name,
    String address,
    String protocol,
    int port,
    String description,
    String state,
    String activePool,
    int buckets,
    boolean srcIpSticky,
    boolean flushOnDown,
    String syncProblem,
    String weightWarning,
    List<Pool> pools,
    String failOpen,
    boolean failingOpen,
    @Nullable Long drainTimeoutMs) {
  /** One of its pools, which are in order of preference. */
  public record Pool(String name, List<Member> backends) {}

  /**
   * A backend's place in a pool.
   *
   * @param buckets null while the VIP is not known to be in VPP
   */
  public record Member(
      String name,
      String address,
      String state,
      int weight,
      int configuredWeight,
      int effectiveWeight,
      @Nullable Integer buckets,
      String problem) {}

  public static Frontend of(FrontendInfo info, String weightWarning) {
    return new Frontend(
        info.getName().intern(),
        info.getAddress().intern(),
        info.getProtocol().intern(),
        info.getPort(),
        info.getDescription().intern(),
        info.getState().intern(),
        info.getActivePool().intern(),
        info.getBuckets(),
        info.getSrcIpSticky(),
        info.getFlushOnDown(),
        info.getSyncProblem(),
        weightWarning,
        info.getPoolsList().stream()
            .map(
                pool ->
                    new Pool(
                        pool.getName().intern(),
                        pool.getBackendsList().stream().map(Frontend::member).toList()))
            .toList(),
        info.getFailOpen().intern(),
        info.getFailingOpen(),
        info.hasDrainTimeoutNs() ? NANOSECONDS.toMillis(info.getDrainTimeoutNs()) : null);
  }

  private static Member member(PoolBackendInfo row) {
    return new Member(
        row.getName().intern(),
        row.getAddress().intern(),
        row.getState().intern(),
        row.getWeight(),
        row.getConfiguredWeight(),
        row.getEffectiveWeight(),
        row.hasBuckets() ? row.getBuckets() : null,
        row.getProblem().intern());
  }

  public Stream<Member> members() {
    return pools.stream().flatMap(pool -> pool.backends.stream());
  }
}
