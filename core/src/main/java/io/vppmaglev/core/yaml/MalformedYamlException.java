package io.vppmaglev.core.yaml;

import io.vppmaglev.core.text.Text;

/** The file is not a YAML document within the limits. */
final class MalformedYamlException extends Exception {
  private final int line;

  /** Line 0 stands for the file as a whole. */
  MalformedYamlException(int line, String cause) {
    super(cause);
    this.line = line;
  }

  Finding finding() {
    return new Finding(line, Text.reason(this));
  }
}
