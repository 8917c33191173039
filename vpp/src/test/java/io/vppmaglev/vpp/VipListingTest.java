package io.vppmaglev.vpp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VipListingTest {
  private static final String LISTING =
      """
       ip4-gre4 [1] 192.0.2.1/32 removed
        new_size:1024
        #as:1
          198.51.100.9 weight:1 buckets:0 flows:3 dpo:9  removed

       ip4-gre4 [2] 192.0.2.1/32 src_ip_sticky
        new_size:65536
        protocol:6 port:80
        counters:
          first session packet: 17
        #as:2
          198.51.100.10 weight:100 buckets:65536 flows:5000000000 dpo:9 used
          198.51.100.11 weight:50 buckets:0 flows:2 dpo:9  removed
      """;
  private static final Vip WEB =
      new Vip(
          VipKey.host(InetAddress.ofLiteral("192.0.2.1"), 6, 80),
          new VipShape(Encap.GRE4, 65536, true),
          2,
          List.of(
              new Server(InetAddress.ofLiteral("198.51.100.10"), 100, 65536, 5_000_000_000L, true),
              new Server(InetAddress.ofLiteral("198.51.100.11"), 50, 0, 2, false)));

  @Test
  void leavesOutDeletedVipsButNotDeletedServers() throws IOException {
    assertThat(parse(LISTING)).containsExactly(WEB);
    assertThat(parse("")).isEmpty();
  }

  @Test
  void toleratesWhiteSpaceAndNewDetails() throws IOException {
    assertThat(parse(LISTING.replace(" ", " \t").replace("\n", " \r\n\n"))).containsExactly(WEB);
    assertThat(parse(LISTING.replace("counters:", "colour: blue").replace("dpo:9", "dpo:9 age:3")))
        .containsExactly(WEB);
  }

  @Test
  void withoutWeightsAServerHasAllOrNothing() throws IOException {
    String listing =
        LISTING.replaceAll(
            "weight:\\d+ buckets:(\\d+) flows:(\\d+)", "$1 buckets   $2 flows \t age:3");
    assertThat(VipListing.read(listing, new UnweightedDialect()).vips().getFirst().servers())
        .containsExactly(
            WEB.servers().getFirst(),
            new Server(WEB.servers().getLast().address(), 0, 0, 2, false));
    assertThatThrownBy(() -> VipListing.read(LISTING, new UnweightedDialect()))
        .hasMessageContaining("but 0 could be read");
  }

  @Test
  void mappedAddressStaysIpv6() throws IOException {
    Vip vip = parse("ip6-nat6 [1] ::ffff:192.0.2.0/120\nnew_size:8\n#as:0").getFirst();
    assertThat(vip.key().toString()).isEqualTo("::ffff:c000:200/120");
    assertThat(vip.shape().encap()).isEqualTo(Encap.OTHER);
  }

  @ParameterizedTest
  @CsvSource({
    "[1], (1), expected the first line of a VIP",
    "[2], (2), a second table size",
    "new_size:65536, size:65536, has no table size",
    "new_size:65536, new_size:99999999999, 99999999999",
    "#as:2, servers:2, has no server count",
    "#as:2, #as:3, '192.0.2.1/32 tcp/80 has 3 servers, but 2 could be read'",
    "protocol:6, protocol:tcp, protocol:tcp port:80",
    "protocol:6, proto:6, proto:6 port:80",
    "weight:100, w:100, but 1 could be read",
    "198.51.100.10, web-1, web-1"
  })
  void textThatCouldBeMisreadIsAnError(String original, String replacement, String message) {
    assertThatThrownBy(() -> parse(LISTING.replace(original, replacement)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(message);
  }

  @Test
  void errorFromTheCliIsNotAnEmptyList() {
    assertThatThrownBy(() -> parse("show: unknown input `lb vips verbose'\u001b\n"))
        .hasMessage(
            "cannot read VPP's list of VIPs at \"show: unknown input `lb vips verbose'?\": expected"
                + " the first line of a VIP");
  }

  private static List<Vip> parse(String text) throws IOException {
    return VipListing.read(text, new WeightedDialect()).vips();
  }
}
