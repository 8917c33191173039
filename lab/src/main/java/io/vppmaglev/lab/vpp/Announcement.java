package io.vppmaglev.lab.vpp;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells whoever reads a test run which VPP it ran on. */
final class Announcement {
  private static final Set<String> MADE = ConcurrentHashMap.newKeySet();

  private Announcement() {}

  static void once(LabVpp vpp) {
    if (MADE.add(vpp.description())) {
      System.out.println("Running on " + vpp.description());
    }
  }
}
