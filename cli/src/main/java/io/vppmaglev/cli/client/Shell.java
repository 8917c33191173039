package io.vppmaglev.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vppmaglev.cli.terminal.Terminals;
import io.vppmaglev.core.program.BuildInfo;
import io.vppmaglev.core.text.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;

/** Reads commands line by line: at a prompt, or from a pipe. */
final class Shell {
  private static final String PROMPT = "maglev> ";
  private static final int LONGEST_LINE = 65_536;

  private final Parser parser = new DefaultParser().regexCommand(null).regexVariable(null);
  private final Session session;

  Shell(Session session) {
    this.session = session;
  }

  void prompt() throws IOException {
    try (Terminal terminal = Terminals.open()) {
      session.use(terminal);
      LineReader reader = reader(terminal);
      Thread shell = Thread.currentThread();
      terminal
          .writer()
          .println(BuildInfo.current().describe("maglevc") + "\nTab completes, ? helps.");
      while (!session.hasEnded()) {
        try {
          String line = reader.readLine(PROMPT);
          terminal.handle(Terminal.Signal.INT, _ -> shell.interrupt());
          var _ = run(line);
        } catch (UserInterruptException _) {
          // Ctrl-C drops the line.
        } catch (EndOfFileException _) {
          session.end();
        }
        Thread.interrupted();
      }
    }
  }

  /** Runs stdin as a script, and stops at the first failure, with its exit code. */
  int script() throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    var line = new StringBuilder();
    for (int next = 0; next >= 0 && !session.hasEnded(); ) {
      next = in.read();
      if (next >= 0 && next != '\n') {
        if (line.append((char) next).length() > LONGEST_LINE) {
          throw CommandException.usage(
              "a line is longer than the limit of " + LONGEST_LINE + " characters");
        }
        continue;
      }
      int exitCode = run(line.toString());
      if (exitCode != 0) {
        return exitCode;
      }
      line.setLength(0);
    }
    return 0;
  }

  private int run(String typed) {
    String line = typed.strip();
    return line.isEmpty() || line.startsWith("#")
        ? 0
        : session.run(parser.parse(line, line.length()).words());
  }

  private LineReader reader(Terminal terminal) {
    var completion = new Completion(session);
    LineReader reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(parser)
            .completer(completion)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.INSERT_TAB, false)
            .option(LineReader.Option.AUTO_MENU, false)
            .build();
    reader
        .getWidgets()
        .put(
            "help-in-place",
            () -> {
              String line = reader.getBuffer().toString();
              reader.printAbove(
                  PROMPT
                      + Text.printable(line)
                      + "?\n"
                      + completion.help(
                          parser.parse(
                              line, reader.getBuffer().cursor(), Parser.ParseContext.COMPLETE)));
              return true;
            });
    requireNonNull(reader.getKeyMaps().get(LineReader.MAIN))
        .bind(new Reference("help-in-place"), "?");
    return reader;
  }
}
