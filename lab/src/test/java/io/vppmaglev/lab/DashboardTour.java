package io.vppmaglev.lab;

import static io.vppmaglev.lab.Chromium.button;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import io.vppmaglev.lab.net.Netns;
import io.vppmaglev.lab.net.PacketRig;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.DashboardProcess;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.WebBackend;
import io.vppmaglev.lab.vpp.RealVpp;
import io.vppmaglev.lab.vpp.VppKind;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Leaves a screenshot of every view in lab/target/screenshots, taken of three agents on real VPPs
 * with packets flowing. It runs only when named.
 */
class DashboardTour {
  @AutoClose private final Parts parts = new Parts();
  private final Map<String, WebBackend> backends = new HashMap<>();
  private Page page;

  @Test
  void photographEveryView(@TempDir Path folder) throws Exception {
    Skip.withoutVpp(VppKind.WEIGHTED);
    Skip.because(Netns.unavailable());
    int port = 0;
    for (int i = 1; i <= 12; i++) {
      WebBackend backend = parts.own(WebBackend.start("127.0.100." + i, port));
      backends.put("." + i, backend);
      port = backend.port();
    }
    String yaml =
        Files.readString(Program.root().resolve("lab/src/test/resources/tour.yaml"))
            .replace("8080", Integer.toString(port));
    var servers = new ArrayList<String>();
    for (int i = 1; i <= 3; i++) {
      // The third node cannot reach api-2.
      servers.add(
          "lb-"
              + i
              + "="
              + node(Files.writeString(
                      folder.resolve("lb-" + i + ".yaml"),
                      i < 3
                          ? yaml
                          : yaml.replace(
                              "127.0.100.6, healthcheck: http",
                              "127.0.100.6, healthcheck: closed")))
                  .server());
    }
    DashboardProcess dashboard =
        parts.own(DashboardProcess.start(Chromium.ADMIN, "--server=" + String.join(",", servers)));
    Chromium chromium = parts.own(new Chromium());
    page = chromium.tab();
    page.navigate(dashboard.url("/admin/").toString());
    PlaywrightAssertions.assertThat(button(page, "www on lb-3: Healthy")).isVisible();
    backends.get(".8").close();
    backends.get(".3").close();
    PlaywrightAssertions.assertThat(button(page, "shop on lb-1: On fallback")).isVisible();
    button(page, "www on lb-1").click();
    page.getByText(Pattern.compile("in the last [2-6]\\ds")).waitFor();
    tour(dashboard);
    assertThat(chromium.complaints).isEmpty();
  }

  private void tour(DashboardProcess dashboard) {
    page.getByText("Debug").click();
    page.screenshot(file("debug"));
    page.getByText("Debug").click();
    page.locator(".card[open]")
        .screenshot(new Locator.ScreenshotOptions().setPath(file("card").path));
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    button(page, "Actions for www-1").click();
    page.screenshot(file("menu-dark"));
    page.getByText("Set weight…").click();
    page.screenshot(file("weight-dark"));
    page.keyboard().press("Escape");
    page.setViewportSize(390, 844);
    page.locator("tbody").scrollIntoViewIfNeeded();
    page.screenshot(file("node-phone-dark"));
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
    Chromium.choose(page, "www-1", "Disable");
    page.screenshot(file("disable-phone"));
    page.keyboard().press("Escape");
    button(page, "Fleet").click();
    page.screenshot(file("fleet-phone"));
    page.setViewportSize(1280, 750);
    page.locator(".row .spark").first().getByText(Pattern.compile("\\d")).waitFor();
    page.screenshot(file("fleet"));
    dashboard.close();
    page.locator("div.lost").waitFor();
    page.screenshot(file("lost"));
  }

  private AgentProcess node(Path config) {
    Netns netns = parts.own(Netns.create());
    RealVpp vpp = parts.own(RealVpp.start(RealVpp.find().orElseThrow(), Optional.of(netns.name())));
    PacketRig rig = parts.own(PacketRig.wire(netns, vpp));
    Thread clients =
        Thread.ofPlatform()
            .start(
                () -> {
                  while (!Thread.interrupted()) {
                    for (int vip = 1; vip <= 6; vip++) {
                      double swell = 1.4 + 0.5 * Math.sin(System.nanoTime() / 2.5e9 + 2 * vip);
                      var _ =
                          rig.send(
                              InetAddress.ofLiteral("192.0.2." + vip),
                              6,
                              443,
                              10_000,
                              (int) (swell * 60 / vip));
                    }
                    LockSupport.parkNanos(Duration.ofMillis(60).toNanos());
                  }
                });
    parts.own(
        () -> {
          clients.interrupt();
          clients.join();
        });
    return parts.own(
        new AgentProcess(
            Program.start(
                AgentProcess.command(
                    "--config=" + config,
                    "--vpp-api-addr=" + vpp.apiSocket(),
                    "--vpp-stats-addr=" + vpp.statsSocket()),
                Map.of())));
  }

  static Page.ScreenshotOptions file(String name) {
    return new Page.ScreenshotOptions()
        .setPath(Program.root().resolve("lab/target/screenshots/" + name + ".png"));
  }
}
