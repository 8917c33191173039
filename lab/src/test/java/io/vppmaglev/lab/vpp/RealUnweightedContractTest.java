package io.vppmaglev.lab.vpp;

import io.vppmaglev.lab.Skip;
import org.junit.jupiter.api.BeforeAll;

class RealUnweightedContractTest extends UnweightedContract {
  @BeforeAll
  static void needsVpp() {
    Skip.unless(
        RealVpp.find(VppKind.UNWEIGHTED).isPresent(),
        "there is no VPP without weights in VPP_BIN or on the PATH");
  }

  @Override
  LabVpp startVpp() {
    return LabVpp.start(kind());
  }
}
