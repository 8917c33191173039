package io.vppmaglev.operator.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.io.ByteSource;
import com.google.common.io.MoreFiles;
import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.config.Probe;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.NodeGroupSpec;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** The values that the Helm chart needs for a config. */
record ChartValues(Map<String, Object> values) {
  static ChartValues of(
      Config config, NodeGroupSpec group, Destination destination, Remarks remarks) {
    var agent = new TreeMap<String, Boolean>();
    BiConsumer<String, String[]> need =
        (value, place) -> {
          agent.put(value, true);
          if (!destination.withChart()) {
            remarks.warn("the Helm chart needs agent." + value + "=true for this", place);
          }
        };
    Maps.filterValues(config.healthChecks(), check -> check.probe() instanceof Probe.Icmp)
        .keySet()
        .forEach(name -> need.accept("icmp", new String[] {"healthchecks", name}));
    if (config.checker().netns().isPresent()) {
      need.accept("netns", new String[] {"healthchecker", "netns"});
    }
    // The chart sees for itself that its own group needs this.
    if (config.announce().table().isPresent() && !destination.chartMakesGroup()) {
      need.accept("routes", new String[] {"announce", "table"});
    }
    var values = new TreeMap<String, Object>();
    if (!agent.isEmpty()) {
      values.put("agent", agent);
    }
    if (destination.chartMakesGroup()) {
      ObjectNode settings = Manifests.MAPPER.valueToTree(group);
      settings.remove("nodeSelector");
      if (!destination.nodeLabels().isEmpty()) {
        settings.set("matchLabels", Manifests.MAPPER.valueToTree(destination.nodeLabels()));
      }
      values.put("nodeGroup", settings);
    }
    return new ChartValues(values);
  }

  /** Never replaces other content, which may be the user's own values. */
  void save(Path file) throws IOException {
    String yaml = Manifests.yaml(List.of(values));
    try {
      if (!Files.isRegularFile(file)
          || !MoreFiles.asByteSource(file).contentEquals(ByteSource.wrap(yaml.getBytes(UTF_8)))) {
        Files.writeString(file, yaml, StandardOpenOption.CREATE_NEW);
      }
    } catch (IOException e) {
      String cause =
          switch (e) {
            case FileAlreadyExistsException _ -> "it exists; remove it, or name a new file";
            case NoSuchFileException _ -> "no such directory";
            case AccessDeniedException _ -> "permission denied";
            default -> Text.printable(Text.reason(e));
          };
      throw new IOException(
          "--helm-values: cannot write " + Text.quote(file.toString()) + ": " + cause, e);
    }
  }
}
