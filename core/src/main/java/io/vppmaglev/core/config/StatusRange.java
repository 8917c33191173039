package io.vppmaglev.core.config;

import static java.util.Objects.requireNonNullElse;

import io.vppmaglev.core.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The HTTP status codes that pass a probe, both ends included. */
public record StatusRange(int min, int max) {
  public static final StatusRange OK = new StatusRange(200, 200);
  private static final Pattern FORM = Pattern.compile(" *(\\d{3}) *(?:- *(\\d{3}) *)?");

  public StatusRange {
    if (min < 100 || max > 999 || min > max) {
      throw new IllegalArgumentException(
          "status codes run from 100 to 999, lowest first, got " + min + "-" + max);
    }
  }

  /**
   * Reads {@code 200} or {@code 200-299}.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static StatusRange parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is not a status code or range, such as 200 or 200-299");
    }
    return new StatusRange(
        Integer.parseInt(form.group(1)),
        Integer.parseInt(requireNonNullElse(form.group(2), form.group(1))));
  }

  public boolean contains(int status) {
    return status >= min && status <= max;
  }

  @Override
  public String toString() {
    return min == max ? Integer.toString(min) : min + "-" + max;
  }
}
