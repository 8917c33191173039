package io.vppmaglev.agent.probe;

import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.text.Text;

/**
 * What one probe found.
 *
 * @param detail the cause of a failure; it may quote the backend, so it is kept short and printable
 */
public record ProbeResult(ProbeCode code, String detail) {
  private static final int LONGEST_DETAIL = 300;

  public ProbeResult {
    detail = Text.printable(Text.shorten(detail, LONGEST_DETAIL));
  }

  /** Whether the backend's host was heard from, be it with a refusal or a wrong answer. */
  boolean answered(Probe probe) {
    return switch (code) {
      case L4TOUT -> false;
      case L4CON -> detail.startsWith("connection re"); // Refused or reset.
      case L7TOUT -> !(probe instanceof Probe.Icmp);
      default -> true;
    };
  }
}
