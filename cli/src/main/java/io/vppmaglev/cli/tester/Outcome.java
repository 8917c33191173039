package io.vppmaglev.cli.tester;

import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import javax.net.ssl.SSLException;

/**
 * What one probe found. All its text is printable and short.
 *
 * @param word for the table: a status code, ok, or a word for the error
 * @param error empty if the probe succeeded
 * @param header the value of the tallied header
 */
record Outcome(String word, Optional<String> error, Optional<String> header) {
  Outcome {
    error = error.map(text -> Text.printable(Text.shorten(text, 200)));
    header = header.map(text -> Text.printable(Text.shorten(text, 64)));
  }

  static Outcome of(IOException failure) {
    String reason = Text.reason(failure);
    String word =
        switch (failure) {
          case InterruptedIOException _ -> "timeout";
          case SSLException _ -> "tls";
          default ->
              reason.contains("refused") ? "refused" : reason.contains("reset") ? "reset" : "error";
        };
    return new Outcome(
        word,
        Optional.of(word.equals("timeout") ? "timed out" : reason.lines().findFirst().orElse(word)),
        Optional.empty());
  }

  boolean succeeded() {
    return error.isEmpty();
  }
}
