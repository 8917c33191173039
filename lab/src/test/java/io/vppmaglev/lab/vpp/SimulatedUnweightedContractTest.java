package io.vppmaglev.lab.vpp;

class SimulatedUnweightedContractTest extends UnweightedContract {
  @Override
  LabVpp startVpp(VppSize size) {
    return SimulatedVpp.start(kind(), size);
  }
}
