package io.vppmaglev.cli.client;

import io.vppmaglev.proto.DiagnoseRequest;
import io.vppmaglev.proto.Diagnosis;
import io.vppmaglev.proto.Finding;
import java.util.ArrayList;
import java.util.List;

/** {@code doctor}: a line for each finding, with its remedy below. */
final class DoctorPage {
  private DoctorPage() {}

  static void run(Session session) {
    Diagnosis diagnosis =
        session.agent().call(api -> api.diagnose(DiagnoseRequest.getDefaultInstance()));
    session.print(diagnosis, DoctorPage::write);
    long failures =
        diagnosis.getFindingsList().stream()
            .filter(finding -> finding.getResult().equals("failure"))
            .count();
    if (failures > 0) {
      throw new CommandException(failures + (failures == 1 ? " check fails" : " checks fail"));
    }
  }

  private static void write(Page page, Diagnosis diagnosis) {
    var rows = new ArrayList<List<String>>();
    for (Finding finding : diagnosis.getFindingsList()) {
      rows.add(List.of(finding.getResult(), finding.getCheck(), finding.getMessage()));
      if (!finding.getRemedy().isEmpty()) {
        rows.add(List.of("", "", "fix: " + finding.getRemedy()));
      }
    }
    page.table("", List.of(), rows);
  }
}
