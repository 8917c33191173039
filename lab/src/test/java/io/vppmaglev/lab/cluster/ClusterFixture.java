package io.vppmaglev.lab.cluster;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;

/** A {@link Rig} for each test, on each server that its parameterized class names. */
abstract class ClusterFixture {
  @Parameter SharedServer server;
  Rig rig;

  @BeforeEach
  void rigUp() {
    rig = new Rig(server.cluster());
  }

  @AfterEach
  void rigDown() {
    if (rig != null) {
      rig.close();
    }
  }
}
