package io.vppmaglev.vpp;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreeningTest {
  private static final InetAddress ADDRESS = InetAddress.ofLiteral("192.0.2.1");
  private static final InetAddress IPV6_LOOPBACK = InetAddress.ofLiteral("::1");
  private static final VipKey WEB = VipKey.host(ADDRESS, 6, 80);

  @Test
  void emptyTablesNeverReachVpp() {
    assertThat(Screening.objection(new Change.AddVip(WEB, new VipShape(Encap.GRE4, 0, false))))
        .hasValue(-70);
    assertThat(
            Screening.objection(
                new Change.Configure(
                    new LbConf((Inet4Address) ADDRESS, (Inet6Address) IPV6_LOOPBACK, 0, 40))))
        .hasValue(-70);
  }

  @ParameterizedTest
  @CsvSource({"-1, false", "0, true", "100, true", "101, false", "256, false"})
  void weightsRunFrom0To100(int weight, boolean sent) {
    assertThat(Screening.objection(new Change.AddServer(WEB, ADDRESS, weight)).isEmpty())
        .isEqualTo(sent);
    assertThat(Screening.objection(new Change.SetWeight(WEB, ADDRESS, weight, false)).isEmpty())
        .isEqualTo(sent);
  }

  @Test
  void valuesThatVppWouldTakeForOthersAreHeldBack() {
    assertThat(Screening.objection(new Change.AddVip(WEB, new VipShape(Encap.OTHER, 8, false))))
        .hasValue(-7);
    assertThat(Screening.objection(new Change.DeleteVip(VipKey.host(ADDRESS, 6, 65536 + 80))))
        .hasValue(-7);
    assertThat(Screening.objection(new Change.DeleteVip(new VipKey(ADDRESS, 128, 6, 80))))
        .hasValue(-7);
    assertThat(Screening.objection(new Change.DeleteVip(VipKey.host(IPV6_LOOPBACK, 6, 80))))
        .hasValue(-97);
    assertThat(Screening.objection(new Change.AddServer(WEB, IPV6_LOOPBACK, 1))).hasValue(-97);
    assertThat(
            Screening.objection(
                new Change.DeleteVip(new VipKey(InetAddress.ofLiteral("::"), 32, 6, 80))))
        .isEmpty();
  }
}
