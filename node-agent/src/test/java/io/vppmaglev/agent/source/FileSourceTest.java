package io.vppmaglev.agent.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.vppmaglev.core.config.Config;
import io.vppmaglev.core.net.IpAddress;
import io.vppmaglev.core.yaml.ConfigFile;
import io.vppmaglev.core.yaml.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class FileSourceTest {
  @Test
  void reloadThatComesBeforeTheStartIsNotLost(@TempDir Path folder) throws IOException {
    String yaml =
        "maglev: {vpp: {lb: {ipv4-src-address: 203.0.113.2, ipv6-src-address: '2001:db8::2'}}}";
    Path file = Files.writeString(folder.resolve("maglev.yaml"), yaml);
    var source = new FileSource(file, (Reading.Valid) ConfigFile.read(file));
    Files.writeString(file, yaml.replace("113.2", "113.3"));
    assertThat(source.reload()).isInstanceOf(Reading.Valid.class);

    var received = new ArrayList<Config>();
    source.start(received::add);
    assertThat(received).hasSize(1);
    assertThat(received.getFirst().lb().ipv4Source()).contains(IpAddress.parse("203.0.113.3"));
  }
}
