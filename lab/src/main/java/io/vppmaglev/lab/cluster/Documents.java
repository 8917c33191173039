package io.vppmaglev.lab.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.vppmaglev.crds.v1alpha1.MaglevResource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Resources as YAML. */
public final class Documents {
  static final List<String> CRD_PLURALS =
      List.of(
          "healthchecks",
          "backends",
          "frontends",
          "nodegroups",
          "addresspools",
          "nodeconfigs",
          "configslices");

  private Documents() {}

  /** One of our resources, as a document that can be appended to others. */
  public static String resource(String kind, String name, String spec) {
    return "---\napiVersion: vpp-maglev.io/v1alpha1\nkind: %s\nmetadata: {name: %s}\nspec: %s\n"
        .formatted(kind, name, spec);
  }

  /** The committed manifests. */
  static String crds() {
    var yaml = new StringBuilder();
    for (String plural : CRD_PLURALS) {
      try (InputStream in =
          requireNonNull(
              MaglevResource.class.getResourceAsStream(
                  "/io/vppmaglev/crds/manifests/" + plural + ".yaml"),
              plural)) {
        yaml.append(new String(in.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return yaml.toString();
  }

  static void apply(KubernetesClient client, String yaml) {
    // A serialization of its own knows none of our kinds, so it passes them on as they are written.
    Object parsed = new KubernetesSerialization().unmarshal(yaml);
    for (Object document : parsed instanceof List<?> list ? list : List.of(parsed)) {
      apply(client, (HasMetadata) document);
    }
  }

  /** The operator may write a status between the reading and the replacing. */
  private static void apply(KubernetesClient client, HasMetadata document) {
    for (int attempt = 1; ; attempt++) {
      try {
        client.resource(document).createOr(_ -> client.resource(document).unlock().update());
        return;
      } catch (KubernetesClientException e) {
        if (e.getCode() != 409 || attempt == 10) {
          throw e;
        }
      }
    }
  }
}
