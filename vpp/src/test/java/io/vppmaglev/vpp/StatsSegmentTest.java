package io.vppmaglev.vpp;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads from a segment made by hand: a boot time, an unknown entry, and routes on two threads. */
class StatsSegmentTest {
  private static final long BASE = 0x7f00_0000_0000L;
  private static final long EPOCH = 16;
  private static final long DIRECTORY = 48;
  private static final long THREADS = 512;
  private static final long FIRST_THREAD = 544;
  private static final long SECOND_THREAD = 600;
  private static final Set<Integer> INDEXES = Set.of(-1, 0, 1, 2, Integer.MAX_VALUE);

  private final Arena arena = Arena.ofConfined();
  private final MemorySegment memory = arena.allocate(640, 8);
  private StatsSegment stats;

  @BeforeEach
  void layOut() throws IOException {
    put(0, 2, BASE, 1, 0, BASE + DIRECTORY);
    memory.set(JAVA_INT, DIRECTORY - 8, 3);
    entry(0, 1, 1_800_000_000, "/sys/boottime");
    entry(1, 77, -1, "/net/route/to");
    entry(2, 3, BASE + THREADS, "/net/route/to");
    put(THREADS - 8, 2, BASE + FIRST_THREAD, BASE + SECOND_THREAD);
    put(FIRST_THREAD - 8, 2, 1, 100, 2, 200);
    put(SECOND_THREAD - 8, 1, 10, 1000);
    stats = new StatsSegment(arena, memory);
  }

  @AfterEach
  void close() {
    stats.close();
  }

  @Test
  void sumsOverThreadsAndLeavesOutWhatIsNotThere() throws IOException {
    assertThat(stats.read(INDEXES, INDEXES))
        .isEqualTo(
            new StatsReading(
                Optional.of(Instant.ofEpochSecond(1_800_000_000)),
                Map.of(),
                Map.of(0, new RouteTraffic(11, 1100), 1, new RouteTraffic(2, 200))));
    entry(0, 1, 0, "/sys/boottime");
    assertThat(stats.read(INDEXES, INDEXES).bootTime()).isEmpty();
  }

  @Test
  void discardsWhatItReadWhileVppMovedAVector() throws IOException {
    Set<Integer> routes =
        whenRead(
            () -> {
              if (memory.get(JAVA_LONG, EPOCH) == 1) {
                put(THREADS - 8, 1, BASE + SECOND_THREAD);
                put(FIRST_THREAD, 666, 666);
                put(EPOCH, 2);
              }
            });
    assertThat(stats.read(Set.of(), routes).routes())
        .isEqualTo(Map.of(0, new RouteTraffic(10, 1000)));
  }

  @Test
  void givesUpOnAnEpochThatNeverRests() {
    Set<Integer> routes = whenRead(() -> put(EPOCH, memory.get(JAVA_LONG, EPOCH) + 1));
    assertThatThrownBy(() -> stats.read(Set.of(), routes))
        .hasMessageEndingWith("in 50 attempts: VPP did not finish changing it");
  }

  @ParameterizedTest
  @CsvSource({
    "24, 1, VPP did not finish changing it",
    "8, 0, a pointer leads to no vector in it",
    "512, 0x7f0000000221, a pointer leads to no vector in it",
    "40, 0xffffffff, a vector runs past its end",
    "592, 3, a vector runs past its end",
    "56, -1, its boot time is out of range"
  })
  void damageIsAnErrorUntilItIsMended(long offset, long value, String message) throws IOException {
    long before = memory.get(JAVA_LONG, offset);
    put(offset, value);
    assertThatThrownBy(() -> stats.read(INDEXES, INDEXES))
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith(message);
    put(offset, before);
    assertThat(stats.read(INDEXES, INDEXES).routes()).hasSize(2);
  }

  @Test
  void noDamagedWordLeadsOutOfBounds() {
    int caught = 0;
    for (long offset = 0; offset < memory.byteSize(); offset += 8) {
      long before = memory.get(JAVA_LONG, offset);
      for (long value :
          new long[] {
            0,
            -1,
            7,
            Long.MIN_VALUE,
            Long.MAX_VALUE,
            BASE,
            BASE + 8,
            BASE + 632,
            BASE + 640,
            BASE + 648,
            before + 1
          }) {
        put(offset, value);
        try {
          new StatsDirectory(
                  new SharedVectors(memory, memory.get(JAVA_LONG, 8)), memory.get(JAVA_LONG, 32))
              .read(INDEXES, INDEXES);
        } catch (SharedVectors.Corrupt _) {
          caught++;
        }
      }
      put(offset, before);
    }
    assertThat(caught).isPositive();
  }

  @Test
  void randomDamageInSeveralPlacesIsReadOrRefused() {
    entry(1, 2, BASE + THREADS, "packet from existing sessions");
    MemorySegment sound = arena.allocate(memory.byteSize(), 8).copyFrom(memory);
    var random = new Random(Long.getLong("fuzz.seed", 1));
    int rounds = 20_000;
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      memory.copyFrom(sound);
      for (int left = random.nextInt(1, 12); left > 0; left--) {
        long[] values = {random.nextLong(), random.nextInt(80), BASE + random.nextInt(82) * 8L};
        put(random.nextInt(80) * 8L, values[random.nextInt(values.length)]);
      }
      try {
        StatsReading reading =
            new StatsDirectory(
                    new SharedVectors(memory, memory.get(JAVA_LONG, 8)), memory.get(JAVA_LONG, 32))
                .read(INDEXES, INDEXES);
        assertThat(reading.routes()).doesNotContainKeys(-1, Integer.MAX_VALUE);
      } catch (SharedVectors.Corrupt _) {
        refused++;
      }
    }
    assertThat(refused).isStrictlyBetween(0, rounds);
  }

  @Test
  void refusesOtherVersionsAndUseAfterClose() {
    put(0, 3);
    assertThatThrownBy(() -> new StatsSegment(arena, memory)).hasMessageContaining("version 3");
    assertThatThrownBy(() -> new StatsSegment(arena, memory.asSlice(0, 8)))
        .hasMessageContaining("too small");
    stats.close();
    assertThatThrownBy(() -> stats.read(INDEXES, INDEXES))
        .hasMessage("VPP's stats segment is closed");
  }

  /**
   * The index 0, with something that happens after the vectors were found and before they are read.
   */
  private static Set<Integer> whenRead(Runnable action) {
    return new AbstractSet<>() {
      @Override
      public Iterator<Integer> iterator() {
        action.run();
        return List.of(0).iterator();
      }

      @Override
      public int size() {
        return 1;
      }
    };
  }

  private void entry(long number, int type, long value, String name) {
    put(DIRECTORY + 144 * number, type, value);
    memory.setString(DIRECTORY + 144 * number + 16, name);
  }

  private void put(long offset, long... words) {
    MemorySegment.copy(words, 0, memory, JAVA_LONG, offset, words.length);
  }
}
