package io.vppmaglev.lab.vpp;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

class RealVppContractTest extends VppContract {
  @Override
  LabVpp startVpp() {
    assumeTrue(RealVpp.find().isPresent(), "there is no vpp in VPP_BIN or on the PATH");
    return LabVpp.start();
  }
}
