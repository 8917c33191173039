package io.vppmaglev.core.config;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.net.IpAddress;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BucketSharesTest {
  @ParameterizedTest
  @CsvSource({
    "1, 100, 1, 50, 1024, 674, 350",
    "5, 100, 5, 50, 1024, 128, 77",
    "10, 100, 10, 50, 1024, 53, 50",
    "10, 100, 10, 50, 16384, 1089, 550",
    "10, 2, 10, 1, 1024, 69, 34",
    "39, 100, 1, 10, 1024, 26, 10",
    "39, 100, 1, 10, 65536, 1677, 170"
  })
  void matchesTablesMeasuredOnVpp(
      int heavy,
      int heavyWeight,
      int light,
      int lightWeight,
      int buckets,
      int heavyGets,
      int lightGets) {
    var shares =
        new BucketShares(weights(heavy, heavyWeight, light, lightWeight), new Buckets(buckets));
    assertThat(shares.of(server(0))).isEqualTo(heavyGets);
    assertThat(shares.of(server(heavy))).isEqualTo(lightGets);
    assertThat(IntStream.range(0, heavy + light).map(i -> shares.of(server(i))).sum())
        .isEqualTo(buckets);
  }

  @Test
  void bentWeightsNameASizeThatHonoursThem() {
    var weights = weights(10, 100, 10, 50);
    assertThat(new BucketShares(weights, new Buckets(1024)).complaint())
        .hasValue(
            "198.51.100.10 gets 4.88% of 1024 buckets where its weight asks for 3.33%: set buckets"
                + " to 2048 or more");
    assertThat(new BucketShares(weights, new Buckets(2048)).complaint()).isEmpty();
  }

  @Test
  void serversWithoutWeightAreNoCauseForComplaint() {
    assertThat(new BucketShares(weights(2, 0, 0, 0), new Buckets(64)).complaint()).isEmpty();
    assertThat(new BucketShares(weights(2, 100, 3, 0), new Buckets(64)).complaint()).isEmpty();
  }

  private static Map<IpAddress, Weight> weights(
      int heavy, int heavyWeight, int light, int lightWeight) {
    return IntStream.range(0, heavy + light)
        .boxed()
        .collect(
            toMap(
                BucketSharesTest::server, i -> new Weight(i < heavy ? heavyWeight : lightWeight)));
  }

  private static IpAddress server(int number) {
    return IpAddress.parse("198.51.100." + number);
  }
}
