package io.vppmaglev.lab.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.Skip;
import io.vppmaglev.lab.net.Netns;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An {@link Installation} for each test, in which the API server must have forbidden nothing. */
abstract class PodFixture {
  @TempDir Path scratch;
  Installation site;

  static final String QUICK = "nodeGroup: {lb: {startupMinDelay: 1s}}\n";

  @BeforeEach
  void prepare() throws IOException {
    Skip.because(Netns.unavailable());
    Skip.because(ContainerCommand.unavailable());
    site = new Installation(scratch);
  }

  @AfterEach
  void nothingWasForbidden() throws IOException {
    if (site != null) {
      try (Installation ended = site) {
        assertThat(ended.audit.forbidden()).isEmpty();
      }
    }
  }
}
