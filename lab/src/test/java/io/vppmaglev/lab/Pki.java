package io.vppmaglev.lab;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
}
