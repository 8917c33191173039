package io.vppmaglev.lab.vpp;

import java.util.concurrent.atomic.AtomicBoolean;

/** Tells whoever reads a test run which VPP it ran on. */
final class Announcement {
  private static final AtomicBoolean MADE = new AtomicBoolean();

  private Announcement() {}

  static void once(LabVpp vpp) {
    if (!MADE.getAndSet(true)) {
      System.out.println("Running on " + vpp.description());
    }
  }
}
