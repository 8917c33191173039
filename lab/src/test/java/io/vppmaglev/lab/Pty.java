package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.Program;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A shell on a pseudo-terminal, with tmux as the terminal that keys go to and the screen is read
 * from.
 */
final class Pty implements AutoCloseable {
  private final Path socket;

  /** An 80 by 24 terminal at the prompt {@code $}, with the programs on PATH. */
  Pty(Path folder) {
    Skip.without("tmux");
    socket = folder.resolve("tmux");
    String path = "PATH=" + Program.root().resolve("target/dist/bin") + ":" + System.getenv("PATH");
    tmux(
        "-f",
        "/dev/null",
        "new-session",
        "-d",
        "-x",
        "80",
        "-y",
        "24",
        "env",
        "-u",
        "NO_COLOR",
        path,
        "PS1=$ ",
        "ENV=",
        "sh");
    shows("$");
  }

  void type(String text) {
    tmux("send-keys", "-l", "--", text);
  }

  /** Presses keys by tmux's names, such as Tab or C-c. */
  void press(String key) {
    tmux("send-keys", key);
  }

  void enter(String line) {
    type(line);
    press("Enter");
  }

  void resize(int columns, int rows) {
    tmux("resize-window", "-x", Integer.toString(columns), "-y", Integer.toString(rows));
  }

  String screen() {
    return tmux("capture-pane", "-p").stripTrailing();
  }

  String screenWithColours() {
    return tmux("capture-pane", "-p", "-e");
  }

  /** Runs a command line, for {@link #showsEndedIntact} to judge. */
  void enterChecked(String line) {
    enter(
        "modes=$(stty -g); "
            + line
            + "; code=$?; [ $modes = $(stty -g) ] && echo intact with $code");
  }

  /** Waits for that line to end so, with the terminal's modes, screen and cursor as they were. */
  void showsEndedIntact(int exitCode) {
    shows("intact with " + exitCode);
    assertThat(tmux("display-message", "-p", "#{alternate_on} #{cursor_flag}")).isEqualTo("0 1");
  }

  /** Waits until the screen has these texts, in this order. */
  void shows(String... texts) {
    Eventually.holds(() -> assertThat(screen()).containsSubsequence(texts));
  }

  void endsWith(String text) {
    Eventually.holds(() -> assertThat(screen()).endsWith(text));
  }

  private String tmux(String... args) {
    return Program.run(
        Stream.concat(Stream.of("tmux", "-u", "-S", socket.toString()), Arrays.stream(args))
            .toList(),
        Map.of("LC_ALL", "C.UTF-8"));
  }

  @Override
  public void close() {
    tmux("kill-server");
  }
}
