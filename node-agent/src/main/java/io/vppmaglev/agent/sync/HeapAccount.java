package io.vppmaglev.agent.sync;

import java.util.OptionalLong;

/**
 * The room in one of VPP's heaps: its last measurement, less what has been spent since. VPP
 * measures only every few seconds, so a measurement is believed once it is newer than all spending.
 */
final class HeapAccount {
  private OptionalLong room = OptionalLong.empty();

  /** The heartbeat at which all spending had reached VPP. */
  private long spentBy;

  private boolean spending = true;

  /**
   * Takes a measurement. Whatever was spent must have reached VPP by now.
   *
   * @param unseen for the first one: what an earlier agent may have spent after it was taken
   */
  void observe(long heartbeat, long measured, long unseen) {
    if (spending) {
      spending = false;
      spentBy = heartbeat;
    }
    room =
        OptionalLong.of(
            heartbeat > spentBy ? measured : Math.min(measured, room.orElse(measured - unseen)));
  }

  void spend(long bytes) {
    if (bytes > 0) {
      spending = true;
      room = room.isEmpty() ? room : OptionalLong.of(room.getAsLong() - bytes);
    }
  }

  /** Empty until a measurement. */
  OptionalLong room() {
    return room;
  }

  /** True also if nothing is known. */
  boolean has(long bytes) {
    return room.orElse(bytes) >= bytes;
  }
}
