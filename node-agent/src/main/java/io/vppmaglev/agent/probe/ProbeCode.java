package io.vppmaglev.agent.probe;

/** How a probe ended, in HAProxy's terms: layer 4 is TCP, 6 is TLS, and 7 is HTTP or ICMP. */
public enum ProbeCode {
  L4OK,
  L4CON,
  L4TOUT,
  L6OK,
  L6RSP,
  L6TOUT,
  L7OK,
  L7STS,
  L7RSP,
  L7TOUT;

  public boolean passed() {
    return this == L4OK || this == L6OK || this == L7OK;
  }
}
