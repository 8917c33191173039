package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.Skip;
import org.junit.jupiter.api.BeforeAll;

class RealUnweightedContractTest extends UnweightedContract {
  @BeforeAll
  static void needsVpp() {
    Skip.withoutVpp(VppKind.UNWEIGHTED);
  }

  @Override
  LabVpp startVpp(VppSize size) {
    return LabVpp.start(kind(), size);
  }
}
