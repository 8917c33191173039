package io.vppmaglev.core.program;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** Which build this is. */
public record BuildInfo(String version, String commit, String date) {
  public static BuildInfo current() {
    var properties = new Properties();
    try (InputStream in = requireNonNull(BuildInfo.class.getResourceAsStream("build.properties"))) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BuildInfo(
        properties.getProperty("version", ""),
        properties.getProperty("commit", ""),
        properties.getProperty("date", ""));
  }

  /** The line that {@code --version} prints. */
  public String describe(String program) {
    return program + " " + version + " (commit " + commit + ", built " + date + ")";
  }
}
