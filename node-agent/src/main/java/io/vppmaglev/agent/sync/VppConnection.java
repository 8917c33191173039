package io.vppmaglev.agent.sync;

import io.vppmaglev.vpp.VppInfo;
import java.time.Instant;

/** A live connection to VPP, and when it was made. */
public record VppConnection(VppInfo info, Instant since) {
  /** What to say of a VPP that is not {@link VppInfo#weighted}. */
  public static final String NO_WEIGHTS =
      "this VPP has no weights: all weights above 0 count as equal";
}
