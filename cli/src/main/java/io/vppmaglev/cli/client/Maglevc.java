package io.vppmaglev.cli.client;

import static java.util.Objects.requireNonNullElse;

import io.vppmaglev.cli.terminal.Terminals;
import io.vppmaglev.core.program.GoFlags;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.transport.AgentChannel;
import io.vppmaglev.proto.transport.MutualTls;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.LogManager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The client's command line. */
@CommandLine.Command(
    name = "maglevc",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    header = "Shows and steers a running maglevd.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Done.",
      "1:The agent refused or is unreachable, or its config cannot be parsed.",
      "2:The command is wrong, or the agent's config is."
    },
    footerHeading = "%n",
    footer = "Flags take one dash or two. Each has a variable, such as MAGLEV_SERVER.",
    modelTransformer = Maglevc.Description.class)
public final class Maglevc implements Callable<Integer> {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "The agent. Default: localhost:9090")
  String server = "localhost:9090";

  @Option(
      names = "--json",
      fallbackValue = "true",
      description = "Print each reply as one line of JSON.")
  boolean json;

  @Option(
      names = "--color",
      fallbackValue = "true",
      description = "true or false. Default: true in the shell, else false.")
  @Nullable Boolean colour;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "This client's PEM certificate, for mutual TLS.")
  String tlsCertificate = "";

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key.")
  String tlsKey = "";

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The CAs of the agent's certificate.")
  String tlsAuthorities = "";

  @Option(
      names = "--tls-server-name",
      paramLabel = "NAME",
      description = "The name in the agent's certificate, if it is not HOST.")
  String tlsServerName = "";

  @Parameters(paramLabel = "COMMAND", description = "One of the commands above.")
  List<String> words = new ArrayList<>();

  /** Puts the command table into {@code --help} and the manual page. */
  static final class Description implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      spec.usageMessage()
          .description(
              "Runs one command, or without one opens a shell, or reads commands from a pipe. A"
                  + " keyword may be cut short, as in \"sh ba\".%n",
              LocalCommands.listing());
      return spec;
    }
  }

  public static void main(String[] args) {
    // The libraries' warnings would repeat, with stack traces, what the command reports itself.
    LogManager.getLogManager().reset();
    System.exit(GoFlags.execute(new Maglevc(), "MAGLEV_", args));
  }

  @Override
  public Integer call() {
    boolean prompt = words.isEmpty() && Terminals.isInteractive();
    boolean coloured =
        requireNonNullElse(
            colour, prompt && System.getenv().getOrDefault("NO_COLOR", "").isEmpty());
    try (var agent = new AgentLink(server, this::dial)) {
      var session = new Session(agent, coloured, json);
      if (!prompt) {
        return words.isEmpty() ? new Shell(session).script() : session.run(words);
      }
      new Shell(session).prompt();
      return 0;
    } catch (IOException e) {
      return Session.complain(new CommandException("cannot read commands: " + Text.reason(e)));
    } catch (CommandException e) {
      return Session.complain(e);
    }
  }

  private AgentChannel dial() {
    try {
      return new AgentChannel(
          server,
          MutualTls.load(tlsCertificate, tlsKey, tlsAuthorities),
          Optional.of(tlsServerName).filter(name -> !name.isEmpty()));
    } catch (IOException | IllegalArgumentException e) {
      throw CommandException.usage(String.valueOf(e.getMessage()));
    }
  }
}
