package io.vppmaglev.lab.vpp;

class SimulatedWeightedContractTest extends WeightedContract {
  @Override
  LabVpp startVpp() {
    return SimulatedVpp.start(kind());
  }
}
