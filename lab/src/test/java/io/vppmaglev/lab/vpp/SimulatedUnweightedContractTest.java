package io.vppmaglev.lab.vpp;

class SimulatedUnweightedContractTest extends UnweightedContract {
  @Override
  LabVpp startVpp() {
    return SimulatedVpp.start(kind());
  }
}
