package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.program.Program;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What of maglev-gre does not depend on whether the kernel has GRE. */
class MaglevGreTest {
  private Netns netns;

  @BeforeEach
  void namespace() {
    Skip.because(Netns.unavailable());
    Skip.without("nft");
    netns = Netns.create();
    netns.addAddress("198.51.100.10/32");
  }

  @AfterEach
  void delete() {
    if (netns != null) {
      netns.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          up --senders=192.0.2.1                               | --local is missing
          up --local=198.51.100.10 --senders=,                 | --senders is missing
          up --local=198.51.100.10 --senders                   | --senders needs a value
          up --local=198.51.100.10 --senders=192.0.2           | "192.0.2" is not
          up --local=198.51.100.10 --senders=192.0.2.256       | "192.0.2.256" is not
          up --local=198.51.100.10 --senders=192.0.2.0/33      | "192.0.2.0/33" is not
          up --local=198.51.100.10 --senders=192.0.2.1;flush   | "192.0.2.1;flush" is not
          up --local=198.51.100.11 --senders=192.0.2.1         | does not have the address 198.51.100.11
          up --local=198.51.100.10/32 --senders=192.0.2.1      | is not an address
          up --local=198.51.100.10,127.0.0.1 --senders=192.0.2.1 | second IPv4 address
          up --local=198.51.100.10 --senders=192.0.2.1 --every=0 | --every
          up down                                              | once
          up --remote=192.0.2.1                                | unknown argument
          """)
  void badInputIsNamedAndChangesNothing(String arguments, String complaint) {
    try (Program gre = start(arguments)) {
      assertThat(gre.awaitExit()).isEqualTo(2);
      assertThat(gre.output()).startsWith("maglev-gre: ").contains(complaint).hasLineCount(1);
    }
    assertThat(netns.exec("nft", "list", "tables")).isEmpty();
  }

  @Test
  void filterFollowsTheSendersAndGoesWithDown() {
    for (String senders : List.of("192.0.2.1", "203.0.113.0/28,2001:db8::/64")) {
      try (Program gre = start("up --local 198.51.100.10 --senders " + senders)) {
        gre.awaitExit();
        assertThat(gre.output()).containsAnyOf("unwrapping GRE", "needs gre in the kernel");
      }
    }
    assertThat(netns.exec("nft", "list", "ruleset"))
        .containsSubsequence(
            "ip saddr 203.0.113.0/28 accept", "ip6 saddr 2001:db8::/64 accept", "drop")
        .doesNotContain("192.0.2.1");

    start("down").finish();
    assertThat(netns.exec("nft", "list", "tables")).isEmpty();
  }

  private Program start(String arguments) {
    return Program.start(
        netns.wrap(Program.command("maglev-gre", arguments.split(" ", -1))), Map.of());
  }
}
