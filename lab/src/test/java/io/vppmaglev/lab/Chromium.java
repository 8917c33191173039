package io.vppmaglev.lab;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.vppmaglev.lab.program.DashboardProcess;
import io.vppmaglev.lab.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The Chromium on PATH, signed in to the dashboard as admin. */
final class Chromium implements AutoCloseable {
  static final Map<String, String> ADMIN = DashboardProcess.admin("admin", "sésame");

  /** Script errors, and whatever the content security policy blocked. */
  final List<String> complaints = new ArrayList<>();

  private final Playwright playwright;
  private final Browser browser;

  Chromium() {
    Skip.without("chromium");
    playwright =
        Playwright.create(
            new Playwright.CreateOptions()
                .setEnv(
                    Map.of(
                        "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                        "1",
                        "PLAYWRIGHT_NODEJS_PATH",
                        Program.onPath("node").orElseThrow().toString())));
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(Program.onPath("chromium").orElseThrow())
                    .setArgs(
                        List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync")));
    PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
  }

  /** A tab with no cookies. */
  Page tab() {
    Page page =
        browser.newPage(
            new Browser.NewPageOptions()
                .setViewportSize(1280, 860)
                .setHttpCredentials("admin", "sésame"));
    page.onPageError(complaints::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            complaints.add(message.text());
          }
        });
    return page;
  }

  static Locator button(Page page, String name) {
    return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
  }

  /** Chooses from a backend's menu. */
  static void choose(Page page, String backend, String action) {
    button(page, "Actions for " + backend).click();
    page.getByRole(AriaRole.MENUITEM, new Page.GetByRoleOptions().setName(action)).click();
  }

  @Override
  public void close() {
    playwright.close();
  }
}
