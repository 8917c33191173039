package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.Skip;
import org.junit.jupiter.api.BeforeAll;

class RealWeightedContractTest extends WeightedContract {
  @BeforeAll
  static void needsVpp() {
    Skip.unless(
        RealVpp.find(VppKind.WEIGHTED).isPresent(),
        "there is no VPP with weights in VPP_BIN or on the PATH");
  }

  @Override
  LabVpp startVpp() {
    return LabVpp.start(kind());
  }
}
