package io.vppmaglev.agent.api;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.vppmaglev.agent.health.Transition;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.TransitionRecord;
import java.time.Instant;
import java.util.Optional;

/** How values are spelled in messages. */
final class Wire {
  private Wire() {}

  static long nanos(Instant instant) {
    return SECONDS.toNanos(instant.getEpochSecond()) + instant.getNano();
  }

  static String text(Optional<?> value) {
    return value.map(Object::toString).orElse("");
  }

  static TransitionRecord.Builder transition(Enum<?> from, Enum<?> to, Instant at) {
    return TransitionRecord.newBuilder()
        .setFrom(Text.label(from))
        .setTo(Text.label(to))
        .setAtUnixNs(nanos(at));
  }

  static TransitionRecord transition(Transition transition) {
    return transition(transition.from(), transition.to(), transition.at())
        .setCode(transition.code())
        .setDetail(transition.detail())
        .build();
  }
}
