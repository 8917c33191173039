package io.vppmaglev.lab.chart;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The committed chart, and a folder for its copies and values. */
abstract class ChartFixture {
  @TempDir static Path scratch;
  static Chart chart;

  @BeforeAll
  static void load() {
    chart = new Chart(Chart.SOURCE, scratch);
  }
}
