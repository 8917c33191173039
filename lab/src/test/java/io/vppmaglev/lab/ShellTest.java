package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.vpp.LabVpp;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** maglevc at a terminal, against a real agent. */
class ShellTest {
  private static final String PROMPT = "maglev>";

  @TempDir Path folder;

  @Test
  void completesHelpsRemembersAndWatches() throws IOException {
    try (var pty = new Pty(folder);
        Host host = Host.running(folder, LabVpp.start())) {
      pty.enterChecked("maglevc --server " + host.agent.warmServer());
      pty.shows("maglevc 0.", PROMPT);

      pty.type("sh ba s\t");
      pty.endsWith("sh ba spare");
      pty.press("Enter");
      pty.shows("address          127.0.100.20");
      assertThat(pty.screenWithColours()).contains("\u001b[34mname");
      pty.press("Up");
      pty.endsWith(PROMPT + " sh ba spare");
      pty.press("C-c");
      pty.endsWith(PROMPT);

      pty.type("se f \tp\tp\tb\t\t");
      pty.shows("se f web pool primary backend web-", "web-1", "web-2");
      pty.type("2 w 7 ?");
      pty.shows("flush", "Also flush the backend's flows", "<Enter>");
      pty.endsWith(PROMPT + " se f web pool primary backend web-2 w 7");
      pty.press("Enter");
      pty.shows("7 (config 50)");

      pty.enter("s");
      pty.shows("\"s\" is ambiguous: show, set, sync");
      pty.enter("watch events backend frontend");
      pty.shows("\"frontend_name\":\"web\"");
      host.api().pauseBackend(Host.backend("spare"));
      pty.shows("\"backend_name\":\"spare\"");
      pty.press("Down");
      pty.endsWith(PROMPT);

      host.agent.program().signal("STOP");
      pty.type("show backends w\t");
      pty.type("x");
      pty.endsWith("show backends wx");
      host.agent.program().signal("CONT");
      pty.press("C-u");
      pty.enter("quit");
      pty.showsEndedIntact(0);
    }
  }

  @Test
  void oneShotHasNoColourAndItsWatchEndsOnAKeyWithTheTerminalAsItWas() throws IOException {
    try (var pty = new Pty(folder);
        Host host = Host.running(folder, LabVpp.start())) {
      String maglevc = "maglevc --server " + host.agent.warmServer();
      pty.enterChecked(maglevc + " sh st; " + maglevc + " w e");
      pty.shows("all is well", "\"frontend_name\":\"web\"");
      assertThat(pty.screenWithColours()).doesNotContain("\u001b[");
      pty.type("x");
      pty.showsEndedIntact(0);
    }
  }
}
