package io.vppmaglev.agent.api;

import io.vppmaglev.agent.source.ConfigSource;
import io.vppmaglev.agent.source.FileSource;
import io.vppmaglev.core.yaml.Reading;
import io.vppmaglev.proto.ConfigVerdict;
import java.util.function.Function;

/** The calls that read the config file again. An agent in a cluster has none, and says so. */
record ConfigCalls(ConfigSource source) {
  ConfigVerdict check() {
    return verdict(FileSource::check);
  }

  ConfigVerdict reload() {
    return verdict(FileSource::reload);
  }

  private ConfigVerdict verdict(Function<FileSource, Reading> read) {
    ConfigVerdict.Builder verdict = ConfigVerdict.newBuilder().setSource(source.origin());
    if (!(source instanceof FileSource file)) {
      return verdict.setOk(true).setNotice(ClusterAdvice.onReload(source.origin())).build();
    }
    switch (read.apply(file)) {
      case Reading.Valid valid -> verdict.setOk(true).addAllWarnings(valid.warnings());
      case Reading.Rejected rejected when rejected.stage() == Reading.Stage.PARSE ->
          verdict.setParseError(rejected.message());
      case Reading.Rejected rejected -> verdict.setSemanticError(rejected.message());
    }
    return verdict.build();
  }
}
