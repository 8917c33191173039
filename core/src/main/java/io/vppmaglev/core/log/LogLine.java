package io.vppmaglev.core.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Map;

/**
 * One log record.
 *
 * @param attributes in order; each value is a number, a boolean or a string
 */
public record LogLine(
    Instant time, LogLevel level, String message, Map<String, Object> attributes) {
  // Pure ASCII output keeps C1 controls and direction marks away from whatever shows the log.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** The record as one line of JSON, without the line break. */
  public String toJson() {
    var text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("time", time.toString());
      json.writeStringField("level", level.name());
      json.writeStringField("msg", message);
      for (var attribute : attributes.entrySet()) {
        json.writePOJOField(attribute.getKey(), attribute.getValue());
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
