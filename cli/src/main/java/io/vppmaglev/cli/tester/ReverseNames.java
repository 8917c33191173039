package io.vppmaglev.cli.tester;

import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The VIPs' names in DNS, looked up in the background when first asked for. */
final class ReverseNames {
  private final Map<IpAddress, CompletableFuture<String>> names = new HashMap<>();

  /** Such as {@code www.example:443}; the address until, or unless, there is a name. */
  String endpoint(Target target) {
    String name =
        names
            .computeIfAbsent(
                target.address(),
                address ->
                    CompletableFuture.supplyAsync(
                        address.inet()::getCanonicalHostName, Thread::startVirtualThread))
            .getNow("");
    return name.isEmpty() || IpAddress.isLiteral(name)
        ? target.endpoint()
        : Text.printable(name) + ":" + target.port();
  }
}
