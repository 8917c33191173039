package io.vppmaglev.lab;

import io.grpc.StatusRuntimeException;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.vppmaglev.lab.program.AgentProcess;
import io.vppmaglev.proto.ListBackendsRequest;
import io.vppmaglev.proto.MaglevGrpc;
import io.vppmaglev.proto.transport.AgentChannel;
import io.vppmaglev.proto.transport.MutualTls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A CA, which writes the files for --tls-cert, --tls-key and --tls-ca. */
final class Pki {
  private final X509Bundle authority;

  Pki() throws Exception {
    authority =
        new CertificateBuilder()
            .subject("CN=" + UUID.randomUUID())
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
  }

  /** Writes a certificate for agent.example under the stem, and returns the three paths. */
  List<String> issue(Path stem) throws Exception {
    X509Bundle leaf =
        new CertificateBuilder()
            .subject("CN=peer")
            .addSanDnsName("agent.example")
            .buildIssuedBy(authority);
    return List.of(
        Files.writeString(Path.of(stem + ".crt"), leaf.getCertificatePEM()).toString(),
        Files.writeString(Path.of(stem + ".key"), leaf.getPrivateKeyPEM()).toString(),
        Files.writeString(Path.of(stem + "-ca.crt"), authority.getCertificatePEM()).toString());
  }

  static String[] flags(List<String> files, String... others) {
    return Stream.concat(
            Stream.of(
                "--tls-cert=" + files.get(0),
                "--tls-key=" + files.get(1),
                "--tls-ca=" + files.get(2)),
            Arrays.stream(others))
        .toArray(String[]::new);
  }

  /** Whether the agent, on the example's config, answers a client with these files. */
  static boolean admits(AgentProcess agent, List<String> files, String serverName)
      throws IOException {
    try (var channel =
        new AgentChannel(
            agent.server(),
            MutualTls.load(files.get(0), files.get(1), files.get(2)),
            Optional.of(serverName))) {
      return MaglevGrpc.newBlockingStub(channel.grpc())
              .listBackends(ListBackendsRequest.getDefaultInstance())
              .getBackendNamesCount()
          == 3;
    } catch (StatusRuntimeException e) {
      return false;
    }
  }
}
