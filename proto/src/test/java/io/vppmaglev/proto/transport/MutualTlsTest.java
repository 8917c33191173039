package io.vppmaglev.proto.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.Base64;
import java.util.Optional;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutualTlsTest {
  @TempDir Path folder;

  private static X509Bundle bundle(CertificateBuilder.Algorithm algorithm) throws Exception {
    return new CertificateBuilder()
        .subject("CN=test")
        .algorithm(algorithm)
        .setIsCertificateAuthority(true)
        .buildSelfSigned();
  }

  private Optional<MutualTls> load(String certificate, String key) throws IOException {
    String certificateFile = Files.writeString(folder.resolve("tls.crt"), certificate).toString();
    return MutualTls.load(
        certificateFile,
        Files.writeString(folder.resolve("tls.key"), key).toString(),
        certificateFile);
  }

  @ParameterizedTest
  @CsvSource({"rsa2048, RSA", "ecp256, EC", "ecp384, EC"})
  void keyMayBeInItsOlderForm(CertificateBuilder.Algorithm algorithm, String label)
      throws Exception {
    X509Bundle bundle = bundle(algorithm);
    PrivateKey key = bundle.getKeyPair().getPrivate();
    byte[] older = PrivateKeyInfo.getInstance(key.getEncoded()).getPrivateKey().getOctets();
    String pem =
        "-----BEGIN %s PRIVATE KEY-----\r\n%s\r\n-----END %1$s PRIVATE KEY-----\r\n"
            .formatted(label, Base64.getMimeEncoder().encodeToString(older));
    assertThat(Pem.key(folder, pem, bundle.getCertificate().getPublicKey()).getEncoded())
        .isEqualTo(key.getEncoded());
  }

  @Test
  void halfARotationIsRefusedAndTheOtherHalfCompletesIt() throws Exception {
    X509Bundle old = bundle(CertificateBuilder.Algorithm.ecp256);
    X509Bundle next = bundle(CertificateBuilder.Algorithm.ecp256);
    MutualTls tls = load(old.getCertificatePEM(), old.getPrivateKeyPEM()).orElseThrow();
    assertThat(tls.refresh()).isFalse();
    Files.writeString(folder.resolve("tls.crt"), next.getCertificatePEM());
    assertThatThrownBy(tls::refresh)
        .hasMessageEndingWith("tls.key: is not the key of the certificate");
    Files.writeString(folder.resolve("tls.key"), next.getPrivateKeyPEM());
    assertThat(tls.refresh()).isTrue();
  }

  @Test
  void mistakesNameTheFlagOrTheFile() throws Exception {
    assertThat(MutualTls.load("", "", "")).isEmpty();
    assertThatThrownBy(() -> MutualTls.load("a", "b", ""))
        .hasMessageStartingWith("--tls-ca is missing");
    assertThatThrownBy(() -> MutualTls.load(folder + "/absent", "b", "c"))
        .hasMessageEndingWith("absent: no such file");
    assertThatThrownBy(() -> load("text", "text"))
        .hasMessageEndingWith("tls.crt: holds no PEM certificate");
    String certificate = bundle(CertificateBuilder.Algorithm.ecp256).getCertificatePEM();
    assertThatThrownBy(() -> load(certificate, certificate))
        .hasMessageEndingWith("tls.key: holds no unencrypted PEM private key");
  }
}
