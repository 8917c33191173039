package io.vppmaglev.vpp;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Optional;

/**
 * Reads the text of {@code show lb vips verbose}. A misread listing would have its reader repair
 * what is not broken, so only unknown details within a VIP are passed over; all else is an error.
 */
final class VipListing {
  private static final Splitter LINES = Splitter.on('\n').trimResults().omitEmptyStrings();
  private static final int QUOTE_LIMIT = 120;

  private VipListing() {}

  /** Keeps VPP's order. */
  static LbListing read(String text, Dialect dialect) throws IOException {
    var vips = new ArrayList<Vip>();
    var deleted = new ArrayList<Vip>();
    ListedVip current = null;
    String line = "";
    try {
      for (String raw : LINES.split(text)) {
        line = CharMatcher.whitespace().collapseFrom(raw, ' ');
        Optional<ListedVip> next = ListedVip.startingAt(line);
        if (next.isPresent()) {
          if (current != null) {
            (current.isRemoved() ? deleted : vips).add(current.finish());
          }
          current = next.get();
        } else if (current == null) {
          throw new IllegalArgumentException("expected the first line of a VIP");
        } else {
          current.read(line, dialect);
        }
      }
      if (current != null) {
        (current.isRemoved() ? deleted : vips).add(current.finish());
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "cannot read VPP's list of VIPs at \"%s\": %s"
              .formatted(shown(line), shown(String.valueOf(e.getMessage()))));
    }
    return new LbListing(vips, deleted);
  }

  /** An address in the family that it is written in, though Java reads ::ffff:0:0/96 as IPv4. */
  static InetAddress address(String literal) {
    InetAddress address = InetAddress.ofLiteral(literal);
    if (address instanceof Inet6Address || !literal.contains(":")) {
      return address;
    }
    byte[] mapped =
        ByteBuffer.allocate(16).putLong(0).putInt(0xffff).put(address.getAddress()).array();
    try {
      return Inet6Address.getByAddress(null, mapped, -1);
    } catch (UnknownHostException e) {
      throw new AssertionError("16 bytes are an IPv6 address", e);
    }
  }

  private static String shown(String text) {
    return CharMatcher.inRange(' ', '~')
        .negate()
        .replaceFrom(Ascii.truncate(text, QUOTE_LIMIT, "..."), '?');
  }
}
