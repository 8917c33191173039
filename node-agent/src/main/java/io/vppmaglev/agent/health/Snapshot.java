package io.vppmaglev.agent.health;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.failover.BackendHealth;
import io.vppmaglev.core.failover.Failover;
import io.vppmaglev.core.failover.Reachability;
import io.vppmaglev.core.net.IpAddress;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Config, health and overrides at one moment. Immutable, so any thread may read it. */
public final class Snapshot {
  private final Layout layout;
  private final List<BackendStatus> backends;
  private final WeightOverrides overrides;
  private final VppFacts facts;

  Snapshot(Layout layout, List<BackendStatus> backends, WeightOverrides overrides, VppFacts facts) {
    this.facts = facts;
    this.layout = layout;
    this.backends = ImmutableList.copyOf(backends);
    this.overrides = overrides;
  }

  /** The config as its source delivered it, without overrides. */
  public Config config() {
    return layout.config();
  }

  /** When the agent took that config on. */
  public Instant configuredAt() {
    return layout.since();
  }

  /** All backends, by name. */
  public List<BackendStatus> backends() {
    return backends;
  }

  /** One backend; throws {@link RequestException} if there is none of that name. */
  public BackendStatus backend(String name) {
    return backends.get(layout.position(name));
  }

  /**
   * One frontend, with the operator's weights; throws {@link RequestException} if there is none.
   */
  public Frontend frontend(String name) {
    return overrides.appliedTo(name, RequestException.find("frontend", name, config().frontends()));
  }

  public Failover failover(String frontend) {
    return Failover.of(frontend(frontend), name -> health(frontend, backend(name)));
  }

  /** What failover goes by, for a backend of a frontend. */
  public BackendHealth health(String frontend, BackendStatus backend) {
    IpAddress address = backend.backend().address();
    return new BackendHealth(
        backend.verdict(),
        backend.contact(),
        reachability(address),
        backend.outage(),
        facts.servingIn(frontend).contains(address));
  }

  /** An address counts as routed until VPP says otherwise. */
  public Reachability reachability(IpAddress address) {
    return isVip(address)
        ? Reachability.VIP_ADDRESS
        : facts.unreachable().getOrDefault(address, Reachability.ROUTED);
  }

  /** What keeps a backend from serving or from being judged, whatever its health. */
  public Optional<String> problemOf(BackendStatus backend) {
    return reachability(backend.backend().address())
        .problem()
        .or(() -> backend.notSent().map("its probes cannot be sent: "::concat));
  }

  /** Whether a frontend of the config has this address. */
  public boolean isVip(IpAddress address) {
    return layout.isVip(address);
  }

  /** Whether the two share one delivery of a config. */
  public boolean hasConfigOf(Snapshot other) {
    return layout.equals(other.layout);
  }

  public VppFacts facts() {
    return facts;
  }

  /** The same config, health and overrides, beside other facts. */
  public Snapshot with(VppFacts replacement) {
    return new Snapshot(layout, backends, overrides, replacement);
  }

  /** The frontends for which these facts differ from the snapshot's. */
  public Set<String> frontendsAffectedBy(VppFacts other) {
    var affected =
        new HashSet<String>(Sets.union(facts.serving().keySet(), other.serving().keySet()));
    affected.removeIf(
        name ->
            !config().frontends().containsKey(name)
                || facts.servingIn(name).equals(other.servingIn(name)));
    if (!facts.unreachable().equals(other.unreachable())) {
      for (BackendStatus backend : backends) {
        IpAddress address = backend.backend().address();
        if (facts.unreachable().get(address) != other.unreachable().get(address)) {
          affected.addAll(layout.frontendsOf(backend.name()));
        }
      }
    }
    return affected;
  }

  /**
   * The frontends that are new or edited since an earlier snapshot, or have a backend with another
   * form or verdict.
   */
  public Stream<String> frontendsChangedSince(Snapshot earlier) {
    Predicate<String> changed =
        name ->
            !backend(name).backend().equals(earlier.backend(name).backend())
                || backend(name).verdict() != earlier.backend(name).verdict();
    return config().frontends().entrySet().stream()
        .filter(
            each ->
                !each.getValue().equals(earlier.config().frontends().get(each.getKey()))
                    || each.getValue().backendNames().anyMatch(changed))
        .map(Map.Entry::getKey);
  }

  public WeightOverrides weightOverrides() {
    return overrides;
  }
}
