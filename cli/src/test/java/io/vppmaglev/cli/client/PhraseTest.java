package io.vppmaglev.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhraseTest {
  private static final CommandTree TREE = CommandTree.of(Commands.ALL);

  private static Phrase read(String line) {
    return Phrase.read(TREE, Splitter.on(' ').splitToList(line));
  }

  @ParameterizedTest
  @CsvSource({
    "sh ba, show backends",
    "SH BA Web-1, show backends Web-1",
    "show backend sh, show backends sh",
    "se b x d, set backend x disable",
    "se f web p p b b w 0 f, set frontend web pool p backend b weight 0 flush",
    "sy v l s, sync vpp lb state",
    "w e l l d b n 3, watch events log level debug backend num 3",
    "w e f n 3 log, watch events frontend num 3 log"
  })
  void keywordsMayBeCutShortButNamesAreAsTyped(String typed, String meant) {
    assertThat(String.join(" ", read(typed).words())).isEqualTo(meant);
    assertThat(meant).startsWith(read(typed).command().syntax().replaceAll(" <.*", ""));
  }

  @Test
  void exactWordWinsOverALongerOne() {
    var tree =
        CommandTree.of(
            List.of(new Command("logs", "", (_, _) -> {}), new Command("log", "", (_, _) -> {})));
    assertThat(Phrase.read(tree, List.of("log")).command().syntax()).isEqualTo("log");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s                  | "s" is ambiguous: show, set, sync
          sh v               | "v" is ambiguous after "show": version, vpp
          set backend a stop | unknown word "stop" after "set backend a": expected pause, resume, disable, enable
          sh ver now         | unknown word "now" after "show version": the command ends there
          set backend        | "set backend" is incomplete: expected a backend's name
          w e log level      | "watch events log level" is incomplete: expected debug, info, warn, error
          w e num 1 num 2    | unknown word "num" after "watch events num 1": expected log, backend, frontend
          """)
  void mistakeSaysWhatWouldFit(String typed, String message) {
    assertThatThrownBy(() -> read(typed).command()).hasMessage(message);
  }

  @Test
  void manualListsEveryCommand() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("project.root"), "docs/reference/tools.md"));
    assertThat(Commands.ALL)
        .allSatisfy(
            command ->
                assertThat(manual.replaceAll("[\\[\\]]", "")).contains("`" + command.syntax()));
  }
}
