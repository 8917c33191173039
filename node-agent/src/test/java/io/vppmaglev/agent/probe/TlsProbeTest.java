package io.vppmaglev.agent.probe;

import static io.vppmaglev.agent.probe.ScriptedServer.answering;
import static io.vppmaglev.agent.probe.ScriptedServer.thenWaiting;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import io.vppmaglev.core.config.Port;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.config.StatusRange;
import io.vppmaglev.core.config.Tls;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(ProbeTransport.class)
class TlsProbeTest {
  @RegisterExtension final Probes probes;
  private final X509Bundle authority;
  private final List<String> serverNames = new CopyOnWriteArrayList<>();

  TlsProbeTest(ProbeTransport transport) throws Exception {
    probes = new Probes(transport);
    authority =
        new CertificateBuilder()
            .subject("CN=private CA")
            .setIsCertificateAuthority(true)
            .buildSelfSigned();
  }

  private static CertificateBuilder leaf() {
    return new CertificateBuilder()
        .subject("CN=backend")
        .addSanDnsName("a.example")
        .addSanDnsName("b.example");
  }

  private SSLContext context(CertificateBuilder certificate) throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(
        certificate.buildIssuedBy(authority).toKeyManagerFactory().getKeyManagers(), null, null);
    return context;
  }

  private ScriptedServer serve(CertificateBuilder certificate, ScriptedServer.Script script)
      throws Exception {
    return new ScriptedServer(
        context(certificate)
            .getServerSocketFactory()
            .createServerSocket(0, 50, InetAddress.getLoopbackAddress()),
        (client, server) -> {
          ((SSLSocket) client).startHandshake();
          var session = (ExtendedSSLSession) ((SSLSocket) client).getSession();
          serverNames.add(
              session.getRequestedServerNames().stream()
                  .map(name -> new String(name.getEncoded(), US_ASCII))
                  .collect(joining()));
          script.run(client, server);
        });
  }

  private ScriptedServer serve(CertificateBuilder certificate) throws Exception {
    return serve(certificate, answering("HTTP/1.0 200 OK\r\n\r\nready"));
  }

  private Tls trusting(String serverName) {
    return new Tls(Optional.ofNullable(serverName), false, List.of(authority.getCertificate()));
  }

  private ProbeResult https(ScriptedServer server, String host, Tls tls) {
    return probes.once(
        new Probe.Http(
            new Port(server.port()),
            "/",
            Optional.ofNullable(host),
            StatusRange.OK,
            Optional.of("^ready$"),
            Optional.of(tls)));
  }

  @Test
  void eachCheckSendsItsOwnServerNameAndNeverAnAddress() throws Exception {
    try (var server = serve(leaf().addSanIpAddress("127.0.0.1"))) {
      assertThat(
              List.of(
                  https(server, "other.example", trusting("a.example")),
                  https(server, null, trusting("b.example")),
                  https(server, "a.example:8443", trusting(null)),
                  https(server, null, trusting(null)),
                  https(server, "127.0.0.1:8443", trusting(null))))
          .containsOnly(new ProbeResult(ProbeCode.L7OK, ""));
      assertThat(serverNames).containsExactly("a.example", "b.example", "a.example", "", "");
    }
  }

  @Test
  void nameAddressAuthorityAndDateAreVerified() throws Exception {
    try (var server = serve(leaf());
        var expired =
            serve(leaf().notBefore(Instant.EPOCH).notAfter(Instant.EPOCH.plusSeconds(1)))) {
      assertRefused(https(server, null, trusting("c.example")), "c.example");
      assertRefused(https(server, null, trusting(null)), "127.0.0.1");
      assertRefused(
          https(server, "a.example", new Tls(Optional.empty(), false, List.of())),
          "not signed by a trusted authority");
      assertRefused(https(expired, "a.example", trusting(null)), "has expired");
      assertThat(https(expired, "c.example", new Tls(Optional.empty(), true, List.of())).code())
          .isEqualTo(ProbeCode.L7OK);
    }
  }

  @Test
  void tcpCheckShakesHandsAndPartsPolitely() throws Exception {
    try (var server = serve(leaf(), thenWaiting((_, _) -> {}))) {
      assertThat(
              probes.once(
                  new Probe.Tcp(new Port(server.port()), Optional.of(trusting("a.example")))))
          .isEqualTo(new ProbeResult(ProbeCode.L6OK, ""));
      await().until(() -> server.finished.get() == 1);
      assertThat(server.errors).isEmpty();
    }
  }

  @Test
  void bodyEndsAtCloseNotifyThoughTheConnectionStaysOpen() throws Exception {
    SSLContext context = context(leaf());
    try (var server =
        ScriptedServer.of(
            thenWaiting(
                (client, self) -> {
                  Socket secured = context.getSocketFactory().createSocket(client, null, false);
                  answering("HTTP/1.0 200 OK\r\n\r\nready").run(secured, self);
                  secured.close();
                }))) {
      assertThat(https(server, null, trusting("a.example")))
          .isEqualTo(new ProbeResult(ProbeCode.L7OK, ""));
    }
  }

  @Test
  void serverWithoutTlsFailsAtLayerSix() throws Exception {
    try (var plain =
            ScriptedServer.of(
                thenWaiting(
                    (client, _) ->
                        client
                            .getOutputStream()
                            .write("HTTP/1.1 400 Bad\r\n\r\n".getBytes(US_ASCII))));
        var closing = ScriptedServer.of((_, _) -> {});
        var silent = ScriptedServer.of(thenWaiting((_, _) -> {}))) {
      assertRefused(https(plain, null, trusting(null)), "does not speak TLS");
      assertRefused(https(closing, null, trusting(null)), "");
      Probe tcp = new Probe.Tcp(new Port(silent.port()), Optional.of(trusting(null)));
      assertThat(
              probes
                  .once(Probes.target("127.0.0.1", tcp, Probes.onceWithin(Duration.ofMillis(200))))
                  .code())
          .isEqualTo(ProbeCode.L6TOUT);
    }
  }

  private static void assertRefused(ProbeResult result, String detail) {
    assertThat(result.code()).as(result.detail()).isEqualTo(ProbeCode.L6RSP);
    assertThat(result.detail()).contains(detail);
  }
}
