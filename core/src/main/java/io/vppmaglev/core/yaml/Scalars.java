package io.vppmaglev.core.yaml;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;

/** Numbers and booleans as YAML spells them, quoted or not. */
final class Scalars {
  private Scalars() {}

  static Optional<BigInteger> integer(String text) {
    String digits = text.replace("_", "");
    // A leading zero is left out on purpose: Go reads 0100 as 64, and people as 100.
    if (digits.matches("[-+]?(0|[1-9]\\d{0,30})(\\.0*)?")) {
      return Optional.of(new BigDecimal(digits).toBigIntegerExact());
    }
    if (digits.matches("0x\\p{XDigit}{1,16}|0o[0-7]{1,22}")) {
      return Optional.of(new BigInteger(digits.substring(2), digits.startsWith("0x") ? 16 : 8));
    }
    return Optional.empty();
  }

  static Optional<Boolean> bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "on" -> Optional.of(true);
      case "false", "no", "n", "off" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
