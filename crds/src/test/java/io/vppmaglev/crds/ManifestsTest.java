package io.vppmaglev.crds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.JSONSchemaProps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * To regenerate crds/manifests/: {@code mvn test -pl crds -am -Dtest=ManifestsTest
 * -Dmanifests.update}.
 */
final class ManifestsTest {
  private static final String KINDS = "io.vppmaglev.crds.Manifests#KINDS";

  @TempDir Path scratch;

  @ParameterizedTest
  @FieldSource(KINDS)
  void committedManifestIsCurrent(Class<? extends HasMetadata> kind) throws IOException {
    Path file =
        Path.of(
            System.getProperty("project.root"),
            "crds",
            "manifests",
            HasMetadata.getPlural(kind) + ".yaml");
    String generated = Manifests.yaml(Manifests.generate(kind, scratch));
    if (Boolean.getBoolean("manifests.update")) {
      Files.writeString(file, generated);
    }
    assertThat(file)
        .as("stale; run mvn test -pl crds -am -Dtest=ManifestsTest -Dmanifests.update")
        .content(UTF_8)
        .isEqualTo(generated);
  }

  @ParameterizedTest
  @FieldSource(KINDS)
  void everyFieldIsDescribed(Class<? extends HasMetadata> kind) {
    assertDescribed(
        kind.getSimpleName(),
        Manifests.generate(kind, scratch)
            .getSpec()
            .getVersions()
            .getFirst()
            .getSchema()
            .getOpenAPIV3Schema());
  }

  private static void assertDescribed(String place, JSONSchemaProps schema) {
    schema
        .getProperties()
        .forEach(
            (name, field) -> {
              assertThat(field.getDescription()).as("%s.%s", place, name).isNotBlank();
              assertDescribed(place + "." + name, field);
            });
    if (schema.getItems() != null) {
      assertDescribed(place, schema.getItems().getSchema());
    }
    if (schema.getAdditionalProperties() != null) {
      assertDescribed(place, schema.getAdditionalProperties().getSchema());
    }
  }
}
