package io.vppmaglev.lab.cluster;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.crds.client.ApiServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A kubeconfig with one context, in the namespace {@code default}. */
record Kubeconfig(Path path) {
  /** The cluster is a kubeconfig's fields for one, such as {@code server: URL}. */
  void write(String cluster, String token) {
    try {
      Files.writeString(
          path,
          """
          apiVersion: v1
          kind: Config
          clusters: [{name: lab, cluster: {%s}}]
          users: [{name: lab, user: {token: "%s"}}]
          contexts: [{name: lab, context: {cluster: lab, user: lab, namespace: default}}]
          current-context: lab
          """
              .formatted(cluster, token));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  KubernetesClient newClient() {
    return ApiServer.client(Config.fromKubeconfig(path.toFile()));
  }
}
