package io.vppmaglev.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.vppmaglev.cli.terminal.Json;
import io.vppmaglev.core.text.Text;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jline.terminal.Terminal;

/** Runs command lines against one agent, and prints what comes of them. */
final class Session {
  private final CommandTree tree = CommandTree.of(Commands.ALL);
  private final PrintStream out =
      new PrintStream(
          new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)), false, UTF_8);
  private final AgentLink agent;
  private final boolean colour;
  private final boolean alwaysJson;
  private Optional<Terminal> terminal = Optional.empty();
  private boolean json;
  private boolean ended;

  Session(AgentLink agent, boolean colour, boolean alwaysJson) {
    this.agent = agent;
    this.colour = colour;
    this.alwaysJson = alwaysJson;
  }

  /** Runs one line, which may have {@code --json} anywhere in it. Returns its exit code. */
  int run(List<String> words) {
    try {
      json = alwaysJson || words.contains("--json");
      Phrase phrase = read(words);
      phrase.command().action().run(this, phrase.arguments());
      return 0;
    } catch (CommandException e) {
      return complain(e);
    }
  }

  Phrase read(List<String> words) {
    return Phrase.read(tree, words.stream().filter(word -> !word.equals("--json")).toList());
  }

  static int complain(CommandException error) {
    var err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    Splitter.on('\n')
        .split(String.valueOf(error.getMessage()))
        .forEach(line -> err.println(Text.printable(line)));
    return error.exitCode();
  }

  AgentLink agent() {
    return agent;
  }

  /** The terminal, while the shell has it open. */
  Optional<Terminal> terminal() {
    return terminal;
  }

  void use(Terminal opened) {
    terminal = Optional.of(opened);
  }

  void end() {
    ended = true;
  }

  boolean hasEnded() {
    return ended;
  }

  <T extends Message> void show(AgentLink.Call<T> call, BiConsumer<Page, T> layout) {
    print(agent.call(call), layout);
  }

  <T extends Message> void print(T reply, BiConsumer<Page, T> layout) {
    print(() -> toJson(reply), page -> layout.accept(page, reply));
  }

  void print(Supplier<JsonElement> asJson, Consumer<Page> asText) {
    var page = new Page(colour);
    if (json) {
      page.line(Json.line(asJson.get()));
    } else {
      asText.accept(page);
    }
    var _ = write(page.toString());
  }

  /** Prints a message as one line of JSON, and returns whether anyone still reads the output. */
  boolean stream(Message event) {
    return write(Json.line(toJson(event)) + "\n");
  }

  private boolean write(String text) {
    out.print(text);
    return !out.checkError();
  }

  @SuppressWarnings("deprecation") // Its successor is not in this version of protobuf.
  private static JsonElement toJson(Message message) {
    try {
      return JsonParser.parseString(
          JsonFormat.printer()
              .includingDefaultValueFields()
              .preservingProtoFieldNames()
              .omittingInsignificantWhitespace()
              .print(message));
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException(e);
    }
  }
}
