package io.vppmaglev.lab.cluster;

import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.MockResponse;
import io.vppmaglev.crds.v1alpha1.Json;
import io.vppmaglev.lab.program.Scratch;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * fabric8's mock server, inside this JVM. It stores and watches, but neither validates nor applies
 * defaults.
 */
public final class MockCluster implements LabCluster {
  /**
   * Held so that its level lasts: the server logs every request, and every client that goes away.
   */
  private static final Logger REQUEST_LOG = Logger.getLogger(MockWebServer.class.getPackageName());

  /** What kubectl asks before it gets anything. */
  private static final Map<String, String> DISCOVERY =
      Map.of(
          "/version",
              """
              {"major": "1", "minor": "34", "gitVersion": "v1.34.0-mock"}\
              """,
          "/api",
              """
              {"kind": "APIVersions", "versions": ["v1"]}\
              """,
          "/api/v1",
              """
              {"kind": "APIResourceList", "groupVersion": "v1", "resources": [
                {"name": "nodes", "singularName": "node", "kind": "Node", "namespaced": false, "verbs": ["get", "list"]}]}\
              """,
          "/apis",
              """
              {"kind": "APIGroupList", "apiVersion": "v1", "groups": [{"name": "vpp-maglev.io",
                "versions": [{"groupVersion": "vpp-maglev.io/v1alpha1", "version": "v1alpha1"}]}]}\
              """);

  private final Scratch files = Scratch.create();
  private final Kubeconfig kubeconfig = new Kubeconfig(files.resolve("kubeconfig"));
  private final MockWebServer server = new MockWebServer();
  private final KubernetesClient client;

  private MockCluster() {
    REQUEST_LOG.setLevel(Level.OFF);
    var discovery = new HashMap<>(DISCOVERY);
    discovery.put("/apis/vpp-maglev.io/v1alpha1", ourResources());
    server.setDispatcher(
        new KubernetesCrudDispatcher() {
          @Override
          public MockResponse handleGet(String path) {
            String known = discovery.get(path.split("\\?", 2)[0]);
            return (known == null
                    ? super.handleGet(path)
                    : new MockResponse().setResponseCode(200).setBody(known))
                .setHeader("Content-Type", "application/json");
          }

          @Override
          public MockResponse handleWatch(String path) {
            MockResponse response = super.handleWatch(path);
            return response.withWebSocketUpgrade(new MockWatch(response.getWebSocketListener()));
          }
        });
    server.start(InetAddress.ofLiteral("127.0.0.1"), 0);
    kubeconfig.write("server: \"http://127.0.0.1:" + server.getPort() + "\"", "mock");
    client = kubeconfig.newClient();
    Runtime.getRuntime().addShutdownHook(new Thread(files::close));
  }

  public static MockCluster start() {
    var cluster = new MockCluster();
    cluster.apply(Documents.crds());
    return cluster;
  }

  private static String ourResources() {
    List<CustomResourceDefinition> crds = new KubernetesSerialization().unmarshal(Documents.crds());
    return Json.canonical(
        Map.of(
            "kind",
            "APIResourceList",
            "apiVersion",
            "v1",
            "groupVersion",
            "vpp-maglev.io/v1alpha1",
            "resources",
            crds.stream()
                .map(CustomResourceDefinition::getSpec)
                .map(
                    crd ->
                        Map.of(
                            "name",
                            crd.getNames().getPlural(),
                            "singularName",
                            crd.getNames().getSingular(),
                            "kind",
                            crd.getNames().getKind(),
                            "shortNames",
                            crd.getNames().getShortNames(),
                            "categories",
                            crd.getNames().getCategories(),
                            "namespaced",
                            crd.getScope().equals("Namespaced"),
                            "verbs",
                            List.of("get", "list", "create", "update", "patch", "delete")))
                .toList()));
  }

  @Override
  public Path kubeconfig() {
    return kubeconfig.path();
  }

  @Override
  public KubernetesClient client() {
    return client;
  }

  @Override
  public String description() {
    return "fabric8's mock API server (for a real one, install etcd and set KUBE_APISERVER)";
  }

  @Override
  public void apply(String yaml) {
    Documents.apply(client, yaml);
  }

  @Override
  public void close() {
    client.close();
    server.shutdown();
    files.close();
  }
}
