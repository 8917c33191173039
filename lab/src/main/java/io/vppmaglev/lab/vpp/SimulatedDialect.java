package io.vppmaglev.lab.vpp;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What sets one version of the simulated lb plugin apart from another. */
interface SimulatedDialect {
  String version();

  /** Whether it frees deleted VIPs and servers unasked. */
  boolean collectsByItself();

  /** How to read each write message, by name and CRC. */
  Map<String, Function<Unpacker, LbWrite>> writes();

  List<Handler> reads(LbPlugin lb);

  /** A server as {@code show lb vips verbose} prints it. */
  String serverLine(LbServer server, int buckets);
}
