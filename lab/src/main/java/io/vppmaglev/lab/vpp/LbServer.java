package io.vppmaglev.lab.vpp;

/** An application server in the simulated plugin. */
final class LbServer {
  final Ip46 address;
  int weight;
  long flows;
  boolean used = true;
  long deletedAtNanos;

  LbServer(Ip46 address) {
    this.address = address;
  }

  void delete() {
    used = false;
    deletedAtNanos = System.nanoTime();
  }

  /** Its turns in each round of filling the table. */
  int turns() {
    return used ? weight : 0;
  }
}
