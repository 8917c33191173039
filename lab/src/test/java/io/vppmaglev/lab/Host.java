package io.vppmaglev.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.lab.program.ExampleBackends;
import io.vppmaglev.lab.program.Examples;
import io.vppmaglev.lab.vpp.LabVpp;
import io.vppmaglev.lab.vpp.WireTap;
import io.vppmaglev.proto.BackendRequest;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.transport.AgentChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** One agent on the example's config, with live backends on loopback, a VPP, and a gRPC client. */
final class Host implements AutoCloseable {
  final ExampleBackends backends = new ExampleBackends();
  final String example = Examples.onLoopback(backends.port());
  final LabVpp vpp;
  final WireTap tap;
  final Path file;
  final AgentProcess agent;
  final AgentChannel channel;

  Host(Path folder, LabVpp vpp, UnaryOperator<String> edit) throws IOException {
    this.vpp = vpp;
    tap = WireTap.to(vpp);
    file = Files.writeString(folder.resolve("maglev.yaml"), edit.apply(example));
    agent =
        AgentProcess.start(
            "--config=" + file,
            "--vpp-api-addr=" + tap.socket(),
            "--vpp-stats-addr=" + vpp.statsSocket());
    channel = new AgentChannel(agent.server(), Optional.empty(), Optional.empty());
  }

  /** A host whose agent has warmed up with every backend up. */
  static Host running(Path folder, LabVpp vpp) throws IOException {
    var host = new Host(folder, vpp, UnaryOperator.identity());
    Eventually.holds(
        () ->
            assertThat(host.agent.metrics())
                .contains(
                    "maglev_warmup_phase{phase=\"done\"} 1.0",
                    "maglev_frontend_programmed{frontend=\"web\"} 1.0"));
    host.tap.clear();
    return host;
  }

  MaglevGrpc.MaglevBlockingStub api() {
    return MaglevGrpc.newBlockingStub(channel.grpc()).withDeadlineAfter(1, TimeUnit.MINUTES);
  }

  static BackendRequest backend(String name) {
    return BackendRequest.newBuilder().setName(name).build();
  }

  @Override
  public void close() {
    channel.close();
    agent.close();
    tap.close();
    vpp.close();
    backends.close();
  }
}
