package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.Skip;
import org.junit.jupiter.api.BeforeAll;

class RealWeightedContractTest extends WeightedContract {
  @BeforeAll
  static void needsVpp() {
    Skip.withoutVpp(VppKind.WEIGHTED);
  }

  @Override
  LabVpp startVpp(VppSize size) {
    return LabVpp.start(kind(), size);
  }
}
