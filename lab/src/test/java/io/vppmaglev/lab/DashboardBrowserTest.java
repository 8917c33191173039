package io.vppmaglev.lab;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.vppmaglev.lab.Chromium.button;
import static io.vppmaglev.lab.Chromium.choose;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import io.vppmaglev.lab.net.Relay;
import io.vppmaglev.lab.program.DashboardProcess;
import io.vppmaglev.lab.program.Parts;
import io.vppmaglev.lab.vpp.LabVpp;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard in Chromium, on two agents. Each test leaves them as it found them. */
class DashboardBrowserTest {
  private static final String MARKUP = "<b id=markup>bold</b>";
  @AutoClose private static final Parts RUNNING = new Parts();
  private static Chromium chromium;
  private static Host one;
  private static Host two;
  private static Relay toTwo;
  private static DashboardProcess dashboard;
  private Page page;

  @BeforeAll
  static void start(@TempDir Path first, @TempDir Path second) throws IOException {
    chromium = RUNNING.own(new Chromium());
    one =
        RUNNING.own(
            new Host(first, LabVpp.start(), yaml -> yaml.replace("Public web site", MARKUP)));
    two = RUNNING.own(Host.running(second, LabVpp.start()));
    toTwo = RUNNING.own(new Relay(URI.create("//" + two.agent.server()).getPort()));
    dashboard =
        RUNNING.own(
            DashboardProcess.start(
                Chromium.ADMIN,
                "--server=lb-1=" + one.agent.server() + ",lb-2=" + toTwo.address()));
  }

  @BeforeEach
  void open() {
    page = chromium.tab();
    page.navigate(dashboard.url("/admin/").toString());
    assertThat(button(page, "Healthy, 3/3 up")).hasCount(2);
  }

  @AfterEach
  void nothingWentWrongInThePage() {
    page.close();
    assertThat(chromium.complaints).isEmpty();
  }

  @Test
  void aFailureAppearsLiveAndSoDoesTheDisagreement() {
    page.getByText("Debug").click();
    two.backends.killPrimaries();
    assertThat(button(page, "web on lb-2: On fallback")).isVisible();
    assertThat(page.locator(".disagreements")).containsText("Down on lb-2");
    assertThat(page.getByLabel("Events")).containsText("web-1 up → down");
    assertThat(page.getByLabel("Events")).containsText("vpp-lb-sync-");
    button(page, "web on lb-2").click();
    assertThat(row("web-1")).containsText("L4CON");
    assertThat(row("spare").locator(".buckets")).hasText("1,024");
    two.backends.revivePrimaries();
    assertThat(row("spare").locator(".buckets")).hasText("0");
  }

  @Test
  void aBackendIsPausedByKeyboardAndResumed() {
    button(page, "web on lb-1").press("Enter");
    button(page, "Actions for web-1").press("Enter");
    page.keyboard().press("Enter");
    assertThat(page.locator("dialog")).containsText("Established flows stay");
    page.keyboard().press("Tab");
    page.keyboard().press("Enter");
    assertThat(row("web-1")).containsText("Paused");
    assertThat(one.vpp.buckets()).containsExactly(0, 1024, 0);
    choose(page, "web-2", "Disable");
    assertThat(page.locator("dialog")).containsText("drops live sessions");
    assertThat(page.locator("dialog")).containsText("fails over to pool fallback");
    page.keyboard().press("Escape");
    choose(page, "web-1", "Resume");
    page.locator("dialog .primary").click();
    assertThat(row("web-1").locator(".buckets")).hasText("674");
  }

  @Test
  void aWeightIsChangedWithAFlush() {
    button(page, "web on lb-1").click();
    choose(page, "web-2", "Set weight");
    page.locator("input[type=range]").fill("100");
    page.getByLabel("Flush existing flows").check();
    button(page, "Set weight and flush").click();
    assertThat(row("web-2").locator(".buckets")).hasText("512");
    assertThat(page.locator(".share-bar b")).hasText(new String[] {"50%", "50%", "50%", "50%"});
    assertThat(one.agent.program().awaitLogged("backend-weight-set").get("flush").asBoolean())
        .isTrue();
    choose(page, "web-2", "Set weight");
    page.locator("input[type=range]").fill("50");
    button(page, "Set weight").click();
    assertThat(row("web-2").locator(".buckets")).hasText("350");
  }

  @Test
  void aTabCatchesUpAfterACutStreamAndAfterSleep() throws IOException {
    try (var relay = new Relay(dashboard.port())) {
      page.clock().install();
      page.navigate("http://" + relay.address() + "/view/");
      assertThat(page.locator(".link")).hasText("Live");
      relay.cut();
      assertThat(page.locator("div.lost")).containsText("stale");
      var _ = one.api().pauseBackend(Host.backend("spare"));
      relay.mend();
      assertThat(button(page, "web on lb-1: Degraded")).isVisible();

      relay.silence();
      var _ = one.api().resumeBackend(Host.backend("spare"));
      page.clock().fastForward("01:00:00");
      assertThat(page.locator("div.lost")).containsText("1h ago");
      relay.mend();
      assertThat(button(page, "web on lb-1: Healthy")).isVisible();
      assertThat(page.locator("div.lost")).hasCount(0);
    }
  }

  @Test
  void anUnreachableAgentIsMarkedStale() throws IOException {
    toTwo.cut();
    assertThat(button(page, "web on lb-2: Stale")).isVisible();
    assertThat(page.locator(".notice")).containsText("lb-2 is unreachable");
    assertThat(button(page, "web on lb-1: Healthy")).isVisible();
    toTwo.mend();
    assertThat(button(page, "web on lb-2: Healthy")).isVisible();
  }

  @Test
  void theViewFiltersRemembersAndShowsTextAsText() {
    page.getByLabel("Filter").fill("nothing");
    assertThat(page.getByText("No frontend to show")).isVisible();
    page.getByLabel("Filter").fill("SPARE");
    button(page, "web on lb-1").click();
    page.getByText("Leave admin").click();
    assertThat(page.getByText("Admin…")).isVisible();
    assertThat(row("web-1")).isVisible();
    assertThat(page.locator(".card .description")).hasText(MARKUP);
    assertThat(button(page, "Actions for")).hasCount(0);

    page.evaluate("document.cookie = 'maglev_scope=gone; Path=/'");
    page.reload();
    assertThat(page.locator("h1")).hasText("lb-1");
  }

  private Locator row(String backend) {
    return page.locator("tbody tr:has(th:text-is('" + backend + "'))");
  }
}
