package io.vppmaglev.vpp;

/**
 * What table 0 does with packets for one address.
 *
 * @param cover a number that is equal for addresses that follow the same prefix
 * @param dependents how many servers and recursive routes resolve through the address, modulo 256
 */
public record Route(Action action, int cover, int dependents) {
  /** Where the packets end up. */
  public enum Action {
    /** They leave VPP, or will once a neighbour has answered. */
    FORWARD,
    DROP,
    /** VPP takes them for itself. */
    RECEIVE,
    /** They reach a VIP. */
    BALANCE
  }
}
