package io.vppmaglev.vpp;

/**
 * A change that VPP answered with an error, or that was held back because it would harm VPP.
 *
 * @param code VPP's return value
 */
public record Refusal(Change change, int code) {
  public static final int NO_SUCH_ENTRY = -6;
  static final int INVALID_VALUE = -7;
  static final int BAD_SIZE = -70;
  static final int WRONG_FAMILY = -97;
  static final int UNSUPPORTED = -126;

  /** The error in words, with its number. */
  public String reason() {
    String words =
        switch (code) {
          case NO_SUCH_ENTRY -> "no such entry";
          case INVALID_VALUE -> "a value is out of range";
          case BAD_SIZE -> "the size is not a power of two";
          case -73 -> "another VIP on this address has a different encapsulation";
          case -81 -> "it exists, or an all-port VIP would stand beside a per-port one";
          case WRONG_FAMILY -> "wrong address family";
          case UNSUPPORTED -> "this VPP does not support it";
          default -> "refused";
        };
    return words + " (VPP error " + code + ")";
  }
}
