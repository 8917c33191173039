package io.vppmaglev.agent.sync;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapAccountTest {
  private final HeapAccount heap = new HeapAccount();

  @Test
  void measurementThatMayPredateSpendingGivesNothingBack() {
    heap.observe(1, 100, 0);
    heap.spend(60);
    heap.observe(1, 100, 0);
    assertThat(heap.room()).hasValue(40);
    heap.observe(2, 55, 0);
    assertThat(heap.room()).hasValue(55);
    assertThat(heap.has(56)).isFalse();
  }

  @Test
  void firstMeasurementMayPredateWhatAnEarlierAgentSpent() {
    heap.observe(7, 100, 30);
    assertThat(heap.room()).hasValue(70);
    heap.observe(8, 100, 30);
    assertThat(heap.room()).hasValue(100);
  }

  @Test
  void lessRoomIsBelievedAtOnce() {
    heap.observe(1, 100, 0);
    heap.spend(1);
    heap.observe(2, 10, 0);
    assertThat(heap.room()).hasValue(10);
  }
}
