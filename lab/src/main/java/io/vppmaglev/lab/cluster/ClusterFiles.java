package io.vppmaglev.lab.cluster;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.vppmaglev.crds.client.ApiServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A cluster's private directory, which goes when it is closed. */
final class ClusterFiles implements AutoCloseable {
  private final Path directory;

  ClusterFiles() {
    try {
      directory = Files.createTempDirectory("maglev-cluster");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path path(String name) {
    return directory.resolve(name);
  }

  Path write(String name, String text) {
    try {
      return Files.writeString(path(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path kubeconfig() {
    return path("kubeconfig");
  }

  /** The cluster is a kubeconfig's fields for one, such as {@code server: URL}. */
  void writeKubeconfig(String cluster, String token) {
    write(
        "kubeconfig",
        """
        apiVersion: v1
        kind: Config
        clusters: [{name: lab, cluster: {%s}}]
        users: [{name: lab, user: {token: "%s"}}]
        contexts: [{name: lab, context: {cluster: lab, user: lab, namespace: default}}]
        current-context: lab
        """
            .formatted(cluster, token));
  }

  KubernetesClient newClient() {
    return ApiServer.client(Config.fromKubeconfig(kubeconfig().toFile()));
  }

  @Override
  public synchronized void close() {
    try {
      if (Files.exists(directory)) {
        MoreFiles.deleteRecursively(directory, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
