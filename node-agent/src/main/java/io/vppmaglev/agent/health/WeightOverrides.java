package io.vppmaglev.agent.health;

import com.google.common.collect.Maps;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The weights that operators have set at run time, and the flushes that they asked for with them.
 */
public record WeightOverrides(Map<Member, Weight> weights, Map<Member, FlushCause> flushes) {
  static final WeightOverrides NONE = new WeightOverrides(Map.of(), Map.of());

  public WeightOverrides {
    weights = Map.copyOf(weights);
    flushes = Map.copyOf(flushes);
  }

  /** Setting the configured weight clears the override. */
  WeightOverrides with(Config config, Member member, Weight weight, Optional<FlushCause> flush) {
    Weight configured = member.weightIn(config);
    var nextWeights = new HashMap<>(weights);
    nextWeights.compute(member, (_, _) -> weight.equals(configured) ? null : weight);
    var nextFlushes = new HashMap<>(flushes);
    flush.ifPresent(cause -> nextFlushes.put(member, cause));
    return new WeightOverrides(nextWeights, nextFlushes);
  }

  /** Those whose place is still in the config. */
  WeightOverrides within(Config config) {
    Predicate<Member> exists =
        member ->
            Stream.ofNullable(config.frontends().get(member.frontend()))
                .flatMap(frontend -> frontend.pools().stream())
                .anyMatch(
                    pool ->
                        pool.name().equals(member.pool())
                            && pool.backends().containsKey(member.backend()));
    return new WeightOverrides(
        Maps.filterKeys(weights, exists::test), Maps.filterKeys(flushes, exists::test));
  }

  /** The flush that was last asked for with a member's weight. */
  public Optional<FlushCause> flushOf(String frontend, String pool, String backend) {
    return flushes.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(flushes.get(new Member(frontend, pool, backend)));
  }

  Frontend appliedTo(String name, Frontend frontend) {
    if (weights.isEmpty()
        || weights.keySet().stream().noneMatch(member -> member.frontend().equals(name))) {
      return frontend;
    }
    return frontend.withPools(
        frontend.pools().stream()
            .map(
                pool -> {
                  var members = new TreeMap<>(pool.backends());
                  members.replaceAll(
                      (backend, configured) ->
                          weights.getOrDefault(new Member(name, pool.name(), backend), configured));
                  return new Pool(pool.name(), members);
                })
            .toList());
  }
}
