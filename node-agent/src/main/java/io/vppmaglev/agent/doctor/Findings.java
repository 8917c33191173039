package io.vppmaglev.agent.doctor;

import com.google.common.base.Joiner;
import com.google.common.collect.Iterables;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.proto.Diagnosis;
import io.vppmaglev.proto.Finding;
import java.util.List;

/** The findings so far. */
final class Findings {
  private static final int MOST_NAMED = 3;
  private final Diagnosis.Builder all = Diagnosis.newBuilder();

  void failure(String check, String message, String remedy) {
    add(check, "failure", message, remedy);
  }

  void warning(String check, String message, String remedy) {
    add(check, "warning", message, remedy);
  }

  /** Notes that a check has passed, unless it has a finding already. */
  void otherwiseOk(String check, String message) {
    if (all.getFindingsList().stream().noneMatch(finding -> finding.getCheck().equals(check))) {
      add(check, "ok", message, "");
    }
  }

  Diagnosis build() {
    return all.build();
  }

  /** The first few, and how many more there are. */
  static String some(List<?> names) {
    return Joiner.on(", ").join(Iterables.limit(names, MOST_NAMED))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }

  private void add(String check, String result, String message, String remedy) {
    all.addFindings(
        Finding.newBuilder()
            .setCheck(check)
            .setResult(result)
            .setMessage(Text.printable(message))
            .setRemedy(Text.printable(remedy)));
  }
}
