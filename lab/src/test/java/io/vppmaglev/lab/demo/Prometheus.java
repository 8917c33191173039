package io.vppmaglev.lab.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Patience;
import io.vppmaglev.lab.program.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The machine's Prometheus, on loopback and with its data in a folder of the test's. */
final class Prometheus implements AutoCloseable {
  private final int port = Loopback.freePorts(1).getFirst();
  private final Program program;

  Prometheus(Path folder, String config) throws IOException {

    program =
        Program.start(
            List.of(
                "prometheus",
                "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), config),
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=127.0.0.1:" + port),
            Map.of());
    Patience.until(
        "Prometheus", () -> program.output().contains("Server is ready") || !program.isAlive());
    assertThat(program.isAlive()).as(program::output).isTrue();
  }

  /** The values of all series now, leaving out NaN, of which Grafana draws nothing. */
  List<Double> now(String expression) {
    return numbers(get("query?query=", expression).findValues("value").stream());
  }

  /** As {@link #now}, for each second of the last minute. */
  List<Double> lastMinute(String expression) {
    long end = Instant.now().getEpochSecond();
    JsonNode data =
        get("query_range?step=1&start=%d&end=%d&query=".formatted(end - 60, end), expression);
    return numbers(data.findValues("values").stream().flatMap(Streams::stream));
  }

  List<String> labelValues(String selector, String label) {
    return Streams.stream(get("label/" + label + "/values?match%5B%5D=", selector))
        .map(JsonNode::asText)
        .toList();
  }

  private static List<Double> numbers(Stream<JsonNode> samples) {
    return samples
        .map(sample -> Double.valueOf(sample.get(1).asText()))
        .filter(value -> !value.isNaN())
        .toList();
  }

  private JsonNode get(String call, String argument) {
    HttpResponse<String> reply =
        Loopback.get(Loopback.url(port, "/api/v1/" + call + URLEncoder.encode(argument, UTF_8)));
    try {
      if (reply.statusCode() != 200) {
        throw new IOException(argument + ": " + reply.body());
      }
      return new ObjectMapper().readTree(reply.body()).get("data");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    program.close();
  }
}
