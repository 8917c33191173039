package io.vppmaglev.core.failover;

import static io.vppmaglev.core.health.BackendState.DISABLED;
import static io.vppmaglev.core.health.BackendState.DOWN;
import static io.vppmaglev.core.health.BackendState.PAUSED;
import static io.vppmaglev.core.health.BackendState.UNKNOWN;
import static io.vppmaglev.core.health.BackendState.UP;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.health.BackendState;
import io.vppmaglev.core.net.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailoverTest {
  private static final List<String> NAMES = List.of("a", "b", "c", "d", "e");

  @Provide
  Arbitrary<Frontend> frontends() {
    return Arbitraries.maps(Arbitraries.of(NAMES), Arbitraries.of(0, 1, 50, 100))
        .ofMaxSize(4)
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .map(pools -> frontend(true, pools));
  }

  @Provide
  Arbitrary<Map<String, BackendState>> states() {
    return Arbitraries.maps(
            Arbitraries.of(NAMES), Arbitraries.of(UNKNOWN, UP, DOWN, PAUSED, DISABLED))
        .ofSize(NAMES.size());
  }

  @Property(seed = "1")
  void theFirstPoolThatCanServeDoesAtItsConfiguredWeights(
      @ForAll("frontends") Frontend frontend, @ForAll("states") Map<String, BackendState> states) {
    var failover = new Failover(frontend, states::get);
    boolean served = false;
    for (int i = 0; i < frontend.pools().size(); i++) {
      boolean earlierPoolServes = served;
      for (var member : frontend.pools().get(i).backends().entrySet()) {
        Weight expected =
            !earlierPoolServes && states.get(member.getKey()) == UP
                ? member.getValue()
                : Weight.ZERO;
        assertThat(failover.effectiveWeight(i, member.getKey())).isEqualTo(expected);
        served |= expected.isPositive();
      }
    }
    assertThat(failover.state() == FrontendState.UP).isEqualTo(served);
  }

  @Property(seed = "2")
  void aRecoveryNeverMovesTrafficToALaterPool(
      @ForAll("frontends") Frontend frontend, @ForAll("states") Map<String, BackendState> states) {
    int before = new Failover(frontend, states::get).activePool().orElse(Integer.MAX_VALUE);
    for (String recovered : NAMES) {
      var after = new Failover(frontend, name -> name.equals(recovered) ? UP : states.get(name));
      assertThat(after.activePool().orElse(Integer.MAX_VALUE)).isLessThanOrEqualTo(before);
    }
  }

  @Property(seed = "3")
  void aBackendThatGetsNewFlowsIsNeverFlushed(
      @ForAll("frontends") Frontend frontend, @ForAll("states") Map<String, BackendState> states) {
    var failover = new Failover(frontend, states::get);
    failover
        .activePool()
        .ifPresent(
            pool ->
                assertThat(NAMES)
                    .noneMatch(
                        name ->
                            failover.effectiveWeight(pool, name).isPositive()
                                && FlushRule.flushes(states.get(name), frontend)));
  }

  @Test
  void fallbackServesWhenEveryPrimaryIsUpAtWeightZero() {
    var failover =
        new Failover(frontend(true, List.of(Map.of("a", 0, "b", 0), Map.of("c", 100))), _ -> UP);
    assertThat(failover.activePool()).hasValue(1);
    assertThat(failover.effectiveWeight(1, "c")).isEqualTo(Weight.FULL);
  }

  @Test
  void frontendIsUnknownOnlyUntilItsFirstVerdict() {
    Frontend frontend = frontend(true, List.of(Map.of("a", 100, "b", 100)));
    assertThat(new Failover(frontend, _ -> UNKNOWN).state()).isEqualTo(FrontendState.UNKNOWN);
    assertThat(new Failover(frontend, Map.of("a", DOWN, "b", UNKNOWN)::get).state())
        .isEqualTo(FrontendState.DOWN);
    assertThat(new Failover(frontend(true, List.of(Map.of())), _ -> UP).state())
        .isEqualTo(FrontendState.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({
    "DOWN, true, true",
    "DOWN, false, false",
    "DISABLED, false, true",
    "DISABLED, true, true",
    "PAUSED, true, false",
    "UNKNOWN, true, false",
    "UP, true, false"
  })
  void onlyDisablingAndFailingFlush(BackendState state, boolean flushOnDown, boolean flushes) {
    assertThat(FlushRule.flushes(state, frontend(flushOnDown, List.of(Map.of("a", 100)))))
        .isEqualTo(flushes);
  }

  private static Frontend frontend(boolean flushOnDown, List<Map<String, Integer>> weights) {
    var pools = new ArrayList<Pool>();
    for (Map<String, Integer> pool : weights) {
      var members = new TreeMap<String, Weight>();
      pool.forEach((name, weight) -> members.put(name, new Weight(weight)));
      pools.add(new Pool("pool" + pools.size(), members));
    }
    var listener = new Listener(IpAddress.parse("192.0.2.1"), Optional.empty(), Optional.empty());
    return new Frontend("", listener, false, flushOnDown, Buckets.FILE_DEFAULT, pools);
  }
}
