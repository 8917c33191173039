package io.vppmaglev.crds.v1alpha1;

import com.google.common.base.CaseFormat;
import io.vppmaglev.core.config.InvalidConfigException;
import io.vppmaglev.core.config.Problem;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.text.GoDuration;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns a spec's fields into config values. A failure names the field as the resource spells it.
 */
final class Fields {
  private Fields() {}

  static <T> T at(String place, Supplier<T> value) {
    try {
      return value.get();
    } catch (InvalidConfigException e) {
      Problem problem = e.problems().getFirst();
      String key =
          CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, problem.place()).replace("Ipv", "IPv");
      throw invalid(place + "." + key, problem.message());
    } catch (IllegalArgumentException e) {
      throw invalid(place, String.valueOf(e.getMessage()));
    }
  }

  static IpAddress address(String place, String text) {
    return at(place, () -> IpAddress.parse(text));
  }

  static Optional<IpAddress> optionalAddress(String place, @Nullable String text) {
    return Optional.ofNullable(text).map(present -> address(place, present));
  }

  static Duration duration(String place, String text) {
    return at(place, () -> GoDuration.parse(text));
  }

  static Duration duration(String place, @Nullable String text, Duration otherwise) {
    return text == null ? otherwise : duration(place, text);
  }

  static Optional<String> nonEmpty(@Nullable String text) {
    return Optional.ofNullable(text).filter(present -> !present.isEmpty());
  }

  static <T> List<T> orEmpty(@Nullable List<T> list) {
    return list == null ? List.of() : list;
  }

  static IllegalArgumentException invalid(String place, String message) {
    return new IllegalArgumentException(place + ": " + message);
  }
}
