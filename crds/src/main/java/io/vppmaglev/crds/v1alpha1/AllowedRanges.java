package io.vppmaglev.crds.v1alpha1;

import com.google.common.net.InetAddresses;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The addresses that a node group lets its tenants use. */
final class AllowedRanges {
  private AllowedRanges() {}

  static Predicate<IpAddress> parse(String place, @Nullable List<String> cidrs) {
    if (cidrs == null) {
      return address -> isOrdinary(address.inet());
    }
    if (cidrs.isEmpty()) {
      throw Fields.invalid(place, "needs at least one CIDR; leave it out for the default");
    }
    List<Predicate<IpAddress>> ranges = cidrs.stream().map(cidr -> range(place, cidr)).toList();
    return address -> ranges.stream().anyMatch(range -> range.test(address));
  }

  private static boolean isOrdinary(InetAddress address) {
    return !(address.isLoopbackAddress()
        || address.isLinkLocalAddress()
        || address.isMulticastAddress()
        || address.isAnyLocalAddress());
  }

  private static Predicate<IpAddress> range(String place, String cidr) {
    Matcher form = Pattern.compile("(.+)/(0|[1-9]\\d{0,2})").matcher(cidr);
    if (form.matches() && IpAddress.isLiteral(form.group(1))) {
      IpAddress base = IpAddress.parse(form.group(1));
      int hostBits = base.inet().getAddress().length * Byte.SIZE - Integer.parseInt(form.group(2));
      if (hostBits >= 0) {
        BigInteger network = network(base, hostBits);
        return address ->
            address.family() == base.family() && network(address, hostBits).equals(network);
      }
    }
    throw Fields.invalid(place, Text.quote(cidr) + " is not a CIDR such as 192.0.2.0/24");
  }

  private static BigInteger network(IpAddress address, int hostBits) {
    return InetAddresses.toBigInteger(address.inet()).shiftRight(hostBits);
  }
}
