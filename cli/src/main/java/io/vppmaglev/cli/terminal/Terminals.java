package io.vppmaglev.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.util.Optional;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Opens the user's terminal. */
public final class Terminals {
  private Terminals() {}

  /** Whether both stdin and stdout are a terminal. */
  public static boolean isInteractive() {
    return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
  }

  /**
   * Modes are set through stty, because JLine's native provider sets the line's speed to 0, which
   * hangs up a serial console. Signals are left to the JVM, whose shutdown hooks put the modes
   * back.
   */
  public static Terminal open() throws IOException {
    return TerminalBuilder.builder()
        .system(true)
        .provider("exec")
        .dumb(true)
        .encoding(UTF_8)
        .signalHandler(_ -> {})
        .nativeSignals(false)
        .build();
  }

  /** Delivers each key at once, Ctrl-C and Ctrl-Z among them. Returns the modes to go back to. */
  public static Attributes readKeys(Terminal terminal) {
    Attributes before = terminal.enterRawMode();
    Attributes raw = terminal.getAttributes();
    raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
    terminal.setAttributes(raw);
    return before;
  }
}
