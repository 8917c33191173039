package io.vppmaglev.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LbSummaryTest {
  private static final String SUMMARY =
      """
      lb_main ip4-src-address: 203.0.113.1
       ip6-src-address: 2001:db8::1
       #vips: 2
       #ass: 1
      core 1
        timeout: 40s
        usage: 7 / 65539
      core 2
        timeout: 40s
        usage: 9 / 65539
      """;

  @Test
  void readsTheSettingsThatTheWorkersAgreeOn() {
    assertThat(LbSummary.conf(SUMMARY))
        .contains(
            new LbConf(
                Inet4Address.ofLiteral("203.0.113.1"),
                (Inet6Address) InetAddress.ofLiteral("2001:db8::1"),
                65536,
                40));
  }

  @ParameterizedTest
  @CsvSource({
    "(?s)core.*, ''",
    "9 / 65539, 9 / 1027",
    "40s(?=\\s+usage: 9), 41s",
    "65539, 262144",
    "65539, 99999999999",
    "203.0.113.1, none",
    "ip6-src, ip6-source"
  })
  void guessesNothing(String pattern, String replacement) {
    assertThat(LbSummary.conf(SUMMARY.replaceAll(pattern, replacement))).isEmpty();
  }
}
