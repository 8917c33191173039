package io.vppmaglev.core.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonLoggingTest {
  private final Log log = Log.of(JsonLoggingTest.class);
  private final ByteArrayOutputStream stdout = new ByteArrayOutputStream();

  @Test
  void hostileTextStaysOneJsonString() {
    try (var _ = JsonLogging.install(LogLevel.INFO, stdout)) {
      log.info(
          "backend-transition",
          "backend",
          "a\"\n\u001b[2J\u009b",
          "to",
          LogLevel.WARN,
          "count",
          3,
          "after",
          Duration.ofMillis(1500));
    }
    assertThat(stdout.toString(UTF_8))
        .startsWith("{\"time\":\"")
        .endsWith(
            "\"level\":\"INFO\",\"msg\":\"backend-transition\",\"backend\":\"a\\\"\\n"
                + "\\u001B[2J\\u009B\",\"to\":\"warn\",\"count\":3,\"after\":\"1.5s\"}\n");
  }

  @Test
  void tapHearsDebugLinesThatStdoutDoesNot() {
    var heard = new ArrayList<String>();
    try (var logging = JsonLogging.install(LogLevel.WARN, stdout)) {
      Runnable untap = logging.tap(LogLevel.DEBUG, line -> heard.add(line.message()));
      log.debug("while-tapped");
      untap.run();
      log.debug("afterwards");
    }
    assertThat(heard).containsExactly("while-tapped");
    assertThat(stdout.size()).isZero();
  }

  @Test
  void stalledOutputLosesLinesInsteadOfBlockingAndSaysSo() {
    var released = new CompletableFuture<Void>();
    var stalled =
        new ByteArrayOutputStream() {
          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            released.join();
            super.write(bytes, offset, length);
          }
        };
    try (var _ = JsonLogging.install(LogLevel.INFO, stalled)) {
      IntStream.range(0, 70_000).forEach(_ -> log.info("line"));
      released.complete(null);
      await().until(() -> stalled.toString(UTF_8).contains("log-lines-dropped"));
    }
  }
}
