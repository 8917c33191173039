package io.vppmaglev.cli.client;

import static java.util.Comparator.comparing;

import io.vppmaglev.cli.terminal.Cells;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.AgentStatus;
import io.vppmaglev.proto.BackendInfo;
import io.vppmaglev.proto.FrontendInfo;
import io.vppmaglev.proto.OverrideInfo;
import io.vppmaglev.proto.VPPInfo;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code show status}: a few lines on the agent, and a list for each kind of trouble. */
final class StatusPage {
  /** Leaves a 24-line terminal its prompt. */
  private static final int ONE_SCREEN = 23;

  private static final int LONGEST_CELL = 110;

  private static final int COLUMNS = 80;

  private record Section(String heading, List<List<String>> rows) {}

  private final AgentStatus status;
  private final List<Section> sections;

  StatusPage(AgentStatus status) {
    this.status = status;
    sections =
        Stream.of(
                section("trouble with VPP", status.getVppWarningsList().stream().map(List::of)),
                section(
                    "frontends failing open",
                    status.getTroubledFrontendsList().stream()
                        .filter(FrontendInfo::getFailingOpen)
                        .map(StatusPage::row)),
                section(
                    "frontends not on their primary pool, or not in VPP",
                    status.getTroubledFrontendsList().stream()
                        .filter(frontend -> !frontend.getFailingOpen())
                        .sorted(comparing(frontend -> !frontend.getActivePool().isEmpty()))
                        .map(StatusPage::row)),
                section(
                    "backends that VPP cannot reach, or that cannot be probed",
                    status.getBackendsWithProblemsList().stream()
                        .map(backend -> List.of(backend.getName(), backend.getProblem()))),
                section(
                    "backends not up",
                    status.getBackendsNotUpList().stream()
                        .sorted(comparing(backend -> !backend.getState().equals("down")))
                        .map(this::row)),
                section("overrides", status.getOverridesList().stream().map(StatusPage::row)),
                section(
                    "weights that VPP's buckets do not honour",
                    status.getWeightWarningsList().stream()
                        .map(warning -> List.of(warning.getFrontend(), warning.getWarning()))))
            .filter(section -> !section.rows.isEmpty())
            .toList();
  }

  /** Writes the page, with its lists cut so that it fits a terminal of 80 by 24. */
  void writeOneScreen(Page page) {
    int rows = ONE_SCREEN;
    while (rows > 1 && height(rows) > ONE_SCREEN) {
      rows--;
    }
    write(page, rows, LONGEST_CELL);
  }

  void writeAll(Page page) {
    write(page, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  private int height(int rows) {
    var trial = new Page(false);
    write(trial, rows, LONGEST_CELL);
    return trial
        .toString()
        .lines()
        .mapToInt(line -> Math.max(1, Math.ceilDiv(Cells.width(line), COLUMNS)))
        .sum();
  }

  private void write(Page page, int mostRows, int longestCell) {
    page.field("status", verdict()).field("config", config());
    page.field(
        "last reload",
        status
            .getConfigError()
            .lines()
            .findFirst()
            .map(error -> "rejected: " + Text.shorten(error, longestCell))
            .orElse(""));
    page.field("vpp", vpp()).field("warmup", status.getWarmupPhase());
    if (status.hasRoutes()) {
      RoutePages.fields(page, status.getRoutes(), longestCell);
    }
    for (Section section : sections) {
      int hidden = section.rows.size() - mostRows;
      page.heading(section.heading + " (" + section.rows.size() + ")");
      page.table(
          "  ",
          List.of(),
          section.rows.stream()
              .limit(mostRows)
              .map(row -> row.stream().map(cell -> Text.shorten(cell, longestCell)).toList())
              .toList());
      if (hidden > 0) {
        page.line("  and " + hidden + " more: show status all");
      }
    }
  }

  private String verdict() {
    String size =
        count(status.getFrontendCount(), "frontend")
            + ", "
            + count(status.getBackendCount(), "backend");
    long down =
        status.getTroubledFrontendsList().stream()
            .filter(frontend -> frontend.getState().equals("down"))
            .count();
    boolean sound =
        sections.isEmpty()
            && !RoutePages.isDrained(status.getRoutes())
            && status.getRoutes().getError().isEmpty()
            && status.getRoutes().getWithheldCount() == 0
            && status.getConfigError().isEmpty()
            && status.getVppError().isEmpty()
            && status.getConfigLoadedUnixNs() != 0
            && status.getWarmupPhase().matches("done|");
    return (down > 0 ? down + " DOWN of " : sound ? "all is well: " : "needs attention: ") + size;
  }

  private String config() {
    return status.getConfigSource()
        + (status.getConfigLoadedUnixNs() == 0
            ? ", not received yet"
            : ", loaded " + age(status.getConfigLoadedUnixNs()) + " ago");
  }

  private String vpp() {
    if (!status.hasVpp()) {
      return status.getVppError().isEmpty()
          ? "not used (--vpp-api-addr is empty)"
          : status.getVppError();
    }
    VPPInfo vpp = status.getVpp();
    return vpp.getVersion()
        + (vpp.getWeightsSupported() ? ", with" : ", without")
        + " weights, connected "
        + age(vpp.getConnectedUnixNs());
  }

  private static List<String> row(FrontendInfo frontend) {
    String pool =
        frontend.getActivePool().isEmpty() ? "no pool serves" : "on " + frontend.getActivePool();
    return List.of(
        frontend.getName(),
        frontend.getState(),
        frontend.getNoRoute() ? qualifier(frontend).orElseThrow() : pool,
        frontend.getSyncProblem());
  }

  /** What a frontend's state leaves unsaid. */
  static Optional<String> qualifier(FrontendInfo frontend) {
    if (frontend.getFailingOpen()) {
      return Optional.of("failing open");
    }
    return Optional.of("VPP has no route to its backends").filter(_ -> frontend.getNoRoute());
  }

  private List<String> row(BackendInfo backend) {
    String reason =
        switch (backend.getState()) {
          case "paused", "disabled" -> backend.getOverridden() ? "by an override" : "in the config";
          case "unknown" -> "no result yet";
          default -> backend.getCode() + " " + backend.getDetail();
        };
    return List.of(
        backend.getName(), backend.getState(), "for " + age(backend.getSinceUnixNs()), reason);
  }

  private static List<String> row(OverrideInfo override) {
    boolean weight = !override.getFrontend().isEmpty();
    String what =
        weight
            ? "weight "
                + override.getValue()
                + " in "
                + override.getFrontend()
                + ", pool "
                + override.getPool()
            : override.getValue();
    return List.of(override.getBackend(), what + " (config: " + override.getConfigured() + ")");
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private String age(long unixNanos) {
    return Times.between(unixNanos, status.getNowUnixNs());
  }

  private static Section section(String heading, Stream<List<String>> rows) {
    return new Section(heading, rows.toList());
  }
}
