package io.vppmaglev.core.yaml;

import io.vppmaglev.core.config.Buckets;
import io.vppmaglev.core.config.Frontend;
import io.vppmaglev.core.config.FrontendOptions;
import io.vppmaglev.core.config.Listener;
import io.vppmaglev.core.config.Pool;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Protocol;
import io.vppmaglev.core.config.Weight;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoDuration;
import io.vppmaglev.core.text.Text;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads one entry of {@code frontends}. */
final class FrontendSection {
  private FrontendSection() {}

  static Frontend read(Section frontend) {
    return frontend.build(
        () ->
            new Frontend(
                frontend.text("description").orElse(""),
                listener(frontend),
                frontend.flag("src-ip-sticky", false),
                frontend.flag("flush-on-down", true),
                frontend.number("buckets", Buckets::new).orElse(Buckets.FILE_DEFAULT),
                frontend.at("pools").items().stream().map(FrontendSection::pool).toList(),
                FrontendOptions.of(
                    frontend.flag("fail-open", false),
                    frontend.value("drain-timeout", GoDuration::parse))));
  }

  static Listener listener(Section frontend) {
    return frontend.build(
        () ->
            new Listener(
                frontend.required("address", IpAddress::parse),
                frontend.value("protocol", FrontendSection::protocol),
                frontend.number("port", Port::new)));
  }

  private static Protocol protocol(String text) {
    return Arrays.stream(Protocol.values())
        .filter(protocol -> protocol.name().equalsIgnoreCase(text))
        .findAny()
        .orElseThrow(
            () -> new IllegalArgumentException("must be tcp or udp, got " + Text.quote(text)));
  }

  private static Pool pool(Section pool) {
    Section members = pool.at("backends");
    if (members.keys().isEmpty()) {
      throw members.mistake("the pool is empty: it needs at least one backend");
    }
    var weights = new TreeMap<String, Weight>();
    for (String name : members.keys()) {
      weights.put(name, members.at(name).number("weight", Weight::new).orElse(Weight.FULL));
    }
    return new Pool(pool.required("name", Function.identity()), weights);
  }
}
