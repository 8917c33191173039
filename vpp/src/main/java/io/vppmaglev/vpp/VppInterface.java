package io.vppmaglev.vpp;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One of VPP's interfaces.
 *
 * @param up whether it is administratively up
 * @param mtu of IP packets
 */
public record VppInterface(String name, boolean up, int mtu) {
  private static final Pattern LINE = Pattern.compile("(?m)^(\\S+) +\\d+ +(up|down) +(\\d{1,5})/");

  /** Reads the text of {@code show interface}, without local0, which every VPP has. */
  static List<VppInterface> listed(String text) {
    return LINE.matcher(text)
        .results()
        .filter(line -> !line.group(1).equals("local0"))
        .map(
            line ->
                new VppInterface(
                    line.group(1), line.group(2).equals("up"), Integer.parseInt(line.group(3))))
        .toList();
  }
}
