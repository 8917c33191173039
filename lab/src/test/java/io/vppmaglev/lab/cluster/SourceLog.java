package io.vppmaglev.lab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.vppmaglev.agent.source.cluster.ClusterSource;
import io.vppmaglev.lab.Eventually;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** The log of the agents' sources in this JVM. */
final class SourceLog {
  private SourceLog() {}

  /** Returns once the cause has led to the event. */
  static <T> T await(String event, Supplier<T> cause) {
    var events = ConcurrentHashMap.<String>newKeySet();
    var tap =
        new AppenderBase<ILoggingEvent>() {
          @Override
          protected void append(ILoggingEvent line) {
            events.add(line.getMessage());
          }
        };
    var logger = (Logger) LoggerFactory.getLogger(ClusterSource.class);
    tap.start();
    logger.addAppender(tap);
    logger.setLevel(Level.DEBUG);
    try {
      T result = cause.get();
      Eventually.holds(() -> assertThat(events).contains(event));
      return result;
    } finally {
      logger.detachAppender(tap);
      logger.setLevel(null);
    }
  }
}
