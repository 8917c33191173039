package io.vppmaglev.lab.vpp;

class SimulatedWeightedContractTest extends WeightedContract {
  @Override
  LabVpp startVpp(VppSize size) {
    return SimulatedVpp.start(kind(), size);
  }
}
