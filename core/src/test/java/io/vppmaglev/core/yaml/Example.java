package io.vppmaglev.core.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.Config;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** examples/maglev.yaml, to be read with one thing changed. */
final class Example {
  static final String TEXT = load();

  private Example() {}

  private static String load() {
    try {
      return Files.readString(Path.of(System.getProperty("project.root"), "examples/maglev.yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The example with the first occurrence of a text replaced; a written \n is a line break. */
  static String with(String old, String replacement) {
    String target = old.replace("\\n", "\n");
    assertThat(TEXT).contains(target);
    return TEXT.replaceFirst(
        Pattern.quote(target), Matcher.quoteReplacement(replacement.replace("\\n", "\n")));
  }

  static Reading read(byte[] bytes) {
    try {
      Path file = Files.createTempFile("maglev", ".yaml");
      try {
        return ConfigFile.read(Files.write(file, bytes));
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Reading read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static Config config(String text) {
    return config(text.getBytes(UTF_8));
  }

  static Config config(byte[] bytes) {
    return switch (read(bytes)) {
      case Reading.Valid valid -> valid.config();
      case Reading.Rejected rejected -> throw new AssertionError(rejected.message());
    };
  }
}
