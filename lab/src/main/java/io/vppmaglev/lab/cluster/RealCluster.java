package io.vppmaglev.lab.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.lab.program.Loopback;
import io.vppmaglev.lab.program.Program;
import io.vppmaglev.lab.program.Scratch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real etcd and kube-apiserver, with RBAC on. */
public final class RealCluster implements LabCluster {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final String AUDIT_POLICY =
      """
      apiVersion: audit.k8s.io/v1
      kind: Policy
      omitStages: [RequestReceived]
      rules: [{level: Metadata, userGroups: ["system:serviceaccounts"]}]
      """;

  private final Scratch files = Scratch.create();
  private final Kubeconfig kubeconfig = new Kubeconfig(files.resolve("kubeconfig"));
  private final Path binary;
  private final Optional<String> netns;
  private final Daemons daemons;
  private volatile @Nullable KubernetesClient client;

  private RealCluster(Path binary, Optional<String> netns) {
    this.binary = binary;
    this.netns = netns;
    daemons = new Daemons(files, netns);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** The kube-apiserver of KUBE_APISERVER or PATH, if there is one and etcd is on PATH. */
  public static Optional<Path> find() {
    return Optional.ofNullable(System.getenv("KUBE_APISERVER"))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .or(() -> Program.onPath("kube-apiserver"))
        .filter(_ -> Program.onPath("etcd").isPresent());
  }

  /**
   * Starts the servers on loopback, and waits until the CRDs are served.
   *
   * @param netns the network namespace to run in. With one, {@link #apply} needs kubectl on PATH,
   *     and {@link #client} is not available.
   */
  public static RealCluster start(Path binary, Optional<String> netns) {
    RealCluster cluster = startEmpty(binary, netns);
    try {
      cluster.apply(Documents.crds());
      Documents.CRD_PLURALS.forEach(
          plural -> cluster.awaitServed("/apis/vpp-maglev.io/v1alpha1/" + plural));
      return cluster;
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** Starts the servers as {@link #start} does, but without the CRDs. */
  public static RealCluster startEmpty(Path binary, Optional<String> netns) {
    var cluster = new RealCluster(binary, netns);
    try {
      cluster.launch();
      cluster.awaitServed("/readyz");
      cluster.awaitServed("/api/v1/namespaces/default");
      return cluster;
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  /** The CA that the server's certificate is from. */
  public Path authority() {
    return files.resolve("certs/apiserver.crt");
  }

  /** Every request of a service account so far, as one audit event a line. */
  public Path auditLog() {
    return files.resolve("audit.log");
  }

  /** Ends kube-apiserver with SIGKILL. etcd runs on. */
  public void killApiServer() {
    daemons.kill("kube-apiserver");
  }

  /** Starts it again on the same port, and waits until it is ready. */
  public void reviveApiServer() {
    daemons.revive("kube-apiserver");
    awaitServed("/readyz");
  }

  private void launch() {
    if (netns.isPresent()) {
      daemons.run(List.of("ip", "link", "set", "lo", "up"));
    }
    List<Integer> ports = Loopback.freePorts(3);
    String etcd = "http://127.0.0.1:" + ports.get(0);
    String peer = "http://127.0.0.1:" + ports.get(1);
    String token = UUID.randomUUID().toString();
    Path key = files.write("accounts.key", signingKey());
    daemons.start(
        "etcd",
        "etcd",
        "--data-dir=" + files.resolve("etcd"),
        "--listen-client-urls=" + etcd,
        "--advertise-client-urls=" + etcd,
        "--listen-peer-urls=" + peer,
        "--initial-advertise-peer-urls=" + peer,
        "--initial-cluster=default=" + peer);
    daemons.start(
        "kube-apiserver",
        binary.toString(),
        "--etcd-servers=" + etcd,
        "--bind-address=127.0.0.1",
        "--advertise-address=127.0.0.1",
        "--secure-port=" + ports.get(2),
        "--endpoint-reconciler-type=none",
        "--cert-dir=" + files.resolve("certs"),
        "--authorization-mode=RBAC",
        "--audit-policy-file=" + files.write("audit.yaml", AUDIT_POLICY),
        "--audit-log-path=" + auditLog(),
        "--token-auth-file=" + files.write("tokens.csv", token + ",lab,lab,system:masters\n"),
        "--service-account-issuer=lab",
        "--service-account-key-file=" + key,
        "--service-account-signing-key-file=" + key,
        "--service-cluster-ip-range=10.96.0.0/24,fd00:96::/112");
    kubeconfig.write(
        "server: \"https://127.0.0.1:"
            + ports.get(2)
            + "\", certificate-authority: \""
            + authority()
            + "\"",
        token);
  }

  private void awaitServed(String path) {
    for (long start = System.nanoTime();
        ;
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200))) {
      try {
        if (netns.isPresent()) {
          kubectl("get", "--raw", path);
        } else if (!Files.exists(files.resolve("certs/apiserver.key"))
            || client().raw(path) == null) {
          throw new IllegalStateException("not found");
        }
        return;
      } catch (IllegalStateException | KubernetesClientException e) {
        Optional<String> casualty = daemons.casualty();
        if (casualty.isPresent() || System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new IllegalStateException(
              casualty.orElse("kube-apiserver does not serve " + path + ": " + Text.reason(e)), e);
        }
      }
    }
  }

  private void kubectl(String... arguments) {
    daemons.run(
        Stream.concat(
                Stream.of(
                    "kubectl",
                    "--kubeconfig=" + kubeconfig(),
                    "--cache-dir=" + files.resolve("cache")),
                Stream.of(arguments))
            .toList());
  }

  private static String signingKey() {
    try {
      byte[] key = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate().getEncoded();
      return "-----BEGIN PRIVATE KEY-----\n"
          + Base64.getMimeEncoder().encodeToString(key)
          + "\n-----END PRIVATE KEY-----\n";
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Path kubeconfig() {
    return kubeconfig.path();
  }

  @Override
  public synchronized KubernetesClient client() {
    if (netns.isPresent()) {
      throw new IllegalStateException(
          "the server is inside the namespace " + netns.get() + ": run kubectl there");
    }
    if (client == null) {
      client = kubeconfig.newClient();
    }
    return client;
  }

  @Override
  public String description() {
    return "real etcd and " + binary + netns.map(name -> " in the namespace " + name).orElse("");
  }

  @Override
  public synchronized void apply(String yaml) {
    if (netns.isPresent()) {
      kubectl("apply", "-f", files.write("applied.yaml", yaml).toString());
    } else {
      Documents.apply(client(), yaml);
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(client).ifPresent(KubernetesClient::close);
    daemons.close();
    files.close();
  }
}
