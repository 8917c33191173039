package io.vppmaglev.agent.probe;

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
}
