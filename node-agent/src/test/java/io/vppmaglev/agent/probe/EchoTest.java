package io.vppmaglev.agent.probe;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.vppmaglev.core.net.IpAddress;
import java.net.InetAddress;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoTest {
  private static final String IP_HEADER = "45" + "00".repeat(19);

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, 192.0.2.1, 0000ffff00070009, true",
    "192.0.2.1, 192.0.2.2, 0000ffff00070009, false",
    "192.0.2.1, 192.0.2.1, 0000ffff00070008, false",
    "192.0.2.1, 192.0.2.1, 0000ffff00060009, false",
    "192.0.2.1, 192.0.2.1, 0800ffff00070009, false",
    "192.0.2.1, 192.0.2.1, 0000ffff0007, false",
    "2001:db8::1, 2001:db8::1, 8100ffff00070009, true",
    "2001:db8::1, 2001:db8::2, 8100ffff00070009, false",
    "2001:db8::1, 2001:db8::1, 8100ffff00070008, false",
    "2001:db8::1, 2001:db8::1, 8000ffff00070009, false"
  })
  void onlyThisBackendsReplyToThisRequestCounts(
      String backend, String sender, String icmp, boolean counts) {
    var echo = new Echo(IpAddress.parse(backend), (short) 7, (short) 9);
    ByteBuf packet =
        Unpooled.wrappedBuffer(
            HexFormat.of().parseHex(backend.contains(":") ? icmp : IP_HEADER + icmp));
    assertThat(echo.isAnsweredBy(InetAddress.ofLiteral(sender), packet)).isEqualTo(counts);
  }

  @Test
  void checksumFoldsItsCarry() {
    assertThat(
            ByteBufUtil.hexDump(
                new Echo(IpAddress.parse("192.0.2.1"), (short) 0xffff, (short) 0xfffe).request()))
        .startsWith("0800f800fffffffe");
  }
}
