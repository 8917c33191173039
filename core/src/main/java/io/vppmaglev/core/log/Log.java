package io.vppmaglev.core.log;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * Logs events: a fixed name such as {@code backend-transition}, then keys and values in turn. A
 * value is never spliced into the name, so queries can match on it.
 */
public final class Log {
  private final Logger logger;

  private Log(Logger logger) {
    this.logger = logger;
  }

  public static Log of(Class<?> owner) {
    return new Log(LoggerFactory.getLogger(owner));
  }

  public boolean isDebugEnabled() {
    return logger.isDebugEnabled();
  }

  public void debug(String event, Object... keysAndValues) {
    log(Level.DEBUG, event, keysAndValues);
  }

  public void info(String event, Object... keysAndValues) {
    log(Level.INFO, event, keysAndValues);
  }

  public void warn(String event, Object... keysAndValues) {
    log(Level.WARN, event, keysAndValues);
  }

  public void error(String event, Object... keysAndValues) {
    log(Level.ERROR, event, keysAndValues);
  }

  private void log(Level level, String event, Object... keysAndValues) {
    LoggingEventBuilder line = logger.atLevel(level);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      line = line.addKeyValue((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    line.log(event);
  }
}
