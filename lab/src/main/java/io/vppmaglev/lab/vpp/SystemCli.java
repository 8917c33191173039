package io.vppmaglev.lab.vpp;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The simulator's commands outside the lb plugin's listings: routes, memory and time. */
final class SystemCli {
  private final LbPlugin lb;
  private final SimulatedDialect dialect;

  SystemCli(LbPlugin lb, SimulatedDialect dialect) {
    this.lb = lb;
    this.dialect = dialect;
  }

  /** The output, or empty for a command that the simulator does not know. */
  Optional<String> run(String command) {
    List<String> words = Splitter.on(' ').splitToList(command);
    if (command.matches("show ip6? fib table 0 \\S+")) {
      return Optional.of(lb.fib().show(address(words.getLast())));
    }
    if (command.matches("ip route add \\S+ via .*")) {
      lb.fib()
          .addRoute(
              prefix(words.get(3)),
              Optional.of(words.get(5)).filter(hop -> !hop.equals("drop")).map(SystemCli::address),
              words.size() == 6);
    } else if (command.startsWith("ip route del ")) {
      lb.fib().deleteRoute(prefix(words.get(3)));
    } else if (command.startsWith("set interface ip address ")) {
      lb.fib().addOwn(address(words.getLast()));
    } else if (command.matches("lb conf timeout \\d+")) {
      LbWrite.Conf conf = lb.conf();
      lb.collectGarbage(LbPlugin.COLLECTION_AGE);
      var _ =
          lb.apply(
              new LbWrite.Conf(
                  conf.ipv4Source(), conf.ipv6Source(), -1, Integer.parseInt(words.getLast())));
    } else if (command.matches("set clock adjust \\d+")) {
      lb.age(Duration.ofSeconds(Long.parseLong(words.getLast())));
      lb.tick(dialect.collectsByItself());
    } else {
      return Optional.ofNullable(fixed(command));
    }
    return Optional.of("");
  }

  private @Nullable String fixed(String command) {
    return switch (command) {
      case "show memory main-heap" -> SimulatedMemory.text(lb.memory().mainHeap());
      case "show memory api-segment" -> SimulatedMemory.text(lb.memory().apiSegment());
      case "show memory stats-segment" -> SimulatedMemory.text(lb.memory().statsSegment());
      case "show fib source" ->
          "[" + SimulatedFib.URPF_EXEMPT + "] urpf-exempt prio:252.0 behaviour:rr\n";
      case "show interface address" ->
          lb.fib().own().stream()
              .map(own -> "  L3 " + own + (own.isIpv4() ? "/32\n" : "/128\n"))
              .collect(joining("", "loop0 (up):\n", ""));
      case "show interface" -> "local0  0  down  0/0/0/0\nloop0  1  up  9000/0/0/0\n";
      case "create loopback interface" -> "loop0\n";
      case "set interface state loop0 up" -> "";
      default -> null;
    };
  }

  private static Ip46 address(String text) {
    return Ip46.of(InetAddress.ofLiteral(Splitter.on('/').splitToList(text).getFirst()));
  }

  private static LbKey prefix(String text) {
    return new LbKey(
        address(text),
        Integer.parseInt(text.substring(text.indexOf('/') + 1))
            + (text.contains(":") ? 0 : Ip46.IPV4_PREFIX),
        0,
        0);
  }
}
