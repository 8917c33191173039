package io.vppmaglev.core.config;

import io.vppmaglev.core.text.Text;
import java.util.List;

/**
 * Something wrong or doubtful in a config.
 *
 * @param path the place, as maglev.yaml's keys; a list index is written {@code [0]}
 * @param message the cause, and what would be right
 */
public record Problem(List<String> path, String message) {
  public Problem {
    path = List.copyOf(path);
  }

  /** The path as one word, such as {@code frontends.web.pools[0].backends}. */
  public String place() {
    var place = new StringBuilder();
    for (String key : path) {
      place
          .append(place.isEmpty() || key.startsWith("[") ? "" : ".")
          .append(Text.shorten(key, 120));
    }
    return Text.printable(place.toString());
  }

  @Override
  public String toString() {
    return path.isEmpty() ? message : place() + ": " + message;
  }
}
