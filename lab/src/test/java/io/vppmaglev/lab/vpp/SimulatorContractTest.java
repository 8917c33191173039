package io.vppmaglev.lab.vpp;

class SimulatorContractTest extends VppContract {
  @Override
  LabVpp startVpp() {
    return SimulatedVpp.start();
  }
}
