package io.vppmaglev.lab.vpp;

/** What the lb plugin counts for each VIP, in the order that it prints them. */
enum VipCounter {
  NEXT("packet from existing sessions"),
  FIRST("first session packet"),
  UNTRACKED("untracked packet"),
  NO_SERVER("no server configured");

  private final String label;

  VipCounter(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
