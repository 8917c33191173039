package io.vppmaglev.agent.doctor;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Probe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whether the agent may do what its config asks of it. */
final class CapabilityCheck {
  private static final String CHECK = "capabilities";

  private enum Capability {
    NET_ADMIN(12, "announce.table", "agent.routes"),
    NET_RAW(13, "an icmp check", "agent.icmp"),
    SYS_ADMIN(21, "healthchecker.netns", "agent.netns");

    private final int bit;
    private final String use;
    private final String chartValue;

    Capability(int bit, String use, String chartValue) {
      this.bit = bit;
      this.use = use;
      this.chartValue = chartValue;
    }

    boolean isNeededBy(Config config) {
      return switch (this) {
        case NET_ADMIN -> config.announce().table().isPresent();
        case NET_RAW ->
            config.healthChecks().values().stream()
                .anyMatch(check -> check.probe() instanceof Probe.Icmp);
        case SYS_ADMIN -> config.checker().netns().isPresent();
      };
    }
  }

  private CapabilityCheck() {}

  /** The process's effective capabilities as bits; all of them if Linux does not tell. */
  static long effective() {
    try {
      return Files.readAllLines(Path.of("/proc/self/status"), ISO_8859_1).stream()
          .filter(line -> line.startsWith("CapEff:"))
          .mapToLong(line -> Long.parseUnsignedLong(line.substring("CapEff:".length()).strip(), 16))
          .findFirst()
          .orElse(-1);
    } catch (IOException _) {
      return -1;
    }
  }

  static void run(Findings findings, Config config, long effective, boolean inCluster) {
    for (Capability capability : Capability.values()) {
      if (capability.isNeededBy(config) && (effective >> capability.bit & 1) == 0) {
        findings.failure(
            CHECK,
            "the agent lacks CAP_" + capability + ", which " + capability.use + " needs",
            inCluster
                ? "helm upgrade RELEASE CHART --reuse-values --set "
                    + capability.chartValue
                    + "=true"
                : "systemctl edit vpp-maglev, and add CAP_"
                    + capability
                    + " to AmbientCapabilities and CapabilityBoundingSet");
      }
    }
    findings.otherwiseOk(CHECK, "the agent has all that its config needs");
  }
}
