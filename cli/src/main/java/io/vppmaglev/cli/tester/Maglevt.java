package io.vppmaglev.cli.tester;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import io.vppmaglev.cli.terminal.Terminals;
import io.vppmaglev.core.program.GoFlags;
import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.LogManager;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The tester's command line. */
@CommandLine.Command(
    name = "maglevt",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    header = "Probes VIPs as a client would, and shows which backends answer.",
    description =
        "Takes each TCP frontend of the given files, and sends a GET to HTTP and HTTPS ports and a"
            + " plain connect to others. It needs no agent.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done; with --duration, no probe failed.",
      "1:With --duration, a probe failed.",
      "2:A flag or a file is wrong."
    },
    footerHeading = "%n",
    footer = {
      "Keys: space pauses, r resets, d shows reverse DNS, h helps, q quits.",
      "Flags take one dash or two. Each has a variable, such as MAGLEV_INTERVAL."
    })
public final class Maglevt implements Callable<Integer> {
  @Mixin private final Options options = new Options();

  public static void main(String[] args) {
    // A library's warning would be written over the screen.
    LogManager.getLogManager().reset();
    System.exit(GoFlags.execute(new Maglevt(), "MAGLEV_", args));
  }

  @Override
  public Integer call() {
    boolean onScreen = !options.json && Terminals.isInteractive();
    try {
      options.validate();
      List<Target> targets = Target.load(options);
      if (!onScreen && options.duration.isEmpty()) {
        throw new IllegalArgumentException(
            (options.json ? "--json" : "without a terminal, maglevt")
                + " needs --duration, such as --duration 10s");
      }
      return test(targets, onScreen);
    } catch (IllegalArgumentException | IOException e) {
      String.valueOf(e.getMessage())
          .lines()
          .forEach(line -> System.err.println("maglevt: " + Text.printable(line)));
      return 2;
    }
  }

  private int test(List<Target> targets, boolean onScreen) throws IOException {
    var client = new Client(options);
    client.rehearse();
    try (var run =
        new Run(Maps.toMap(targets, client::probeOf), options.interval, options.duration)) {
      if (onScreen) {
        try (var screen = new Screen()) {
          screen.show(new Frame(run, options), run::isOver);
        }
      } else {
        Uninterruptibles.sleepUninterruptibly(options.duration.orElseThrow().minus(run.elapsed()));
      }
      return options.duration.isPresent() ? summarize(run) : 0;
    }
  }

  private int summarize(Run run) {
    run.finish();
    var summary = new Summary(run.board().scores(), run.board().events());
    new PrintStream(System.out, true, UTF_8)
        .println(options.json ? summary.json() : summary.text(options.header));
    return summary.ok() ? 0 : 1;
  }
}
