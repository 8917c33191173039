package io.vppmaglev.vpp;

/**
 * A change that VPP answered with an error.
 *
 * @param code VPP's return value
 */
public record Refusal(Change change, int code) {
  public static final int NO_SUCH_ENTRY = -6;

  /** The error in words, with its number. */
  public String reason() {
    String words =
        switch (code) {
          case NO_SUCH_ENTRY -> "no such entry";
          case -70 -> "the size is not a power of two";
          case -73 -> "another VIP on this address has a different encapsulation";
          case -81 -> "it exists, or an all-port VIP would stand beside a per-port one";
          case -97 -> "wrong address family";
          default -> "refused";
        };
    return words + " (VPP error " + code + ")";
  }
}
