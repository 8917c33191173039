package io.vppmaglev.operator.status;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.vppmaglev.core.text.Text;
import io.vppmaglev.crds.v1alpha1.AgentReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The state that each node finds something in. */
final class Poll {
  static final String MIXED = "Mixed";
  private static final int MOST_NAMED = 3;

  private final Map<String, List<String>> nodesByState = new TreeMap<>();
  private int nodes;

  void add(String node, String state) {
    nodesByState.computeIfAbsent(state, _ -> new ArrayList<>()).add(node);
    nodes++;
  }

  int size() {
    return nodes;
  }

  int count(String state) {
    return nodesByState.getOrDefault(state, List.of()).size();
  }

  /** Such as 2/3. */
  String fraction(int part) {
    return part + "/" + nodes;
  }

  /** Such as "on 2 of 3 nodes". */
  String onNodes(String state) {
    return "on " + count(state) + " of " + nodes + " nodes";
  }

  /** The state that all nodes with a verdict agree on. */
  String consensus() {
    Set<String> known = Sets.difference(nodesByState.keySet(), Set.of(AgentReport.UNKNOWN));
    return known.size() > 1 ? MIXED : Iterables.getFirst(known, AgentReport.UNKNOWN);
  }

  /** Such as "; down on lb-1, lb-2; unknown on lb-3", for every state but one. */
  String apartFrom(String usual) {
    return nodesByState.entrySet().stream()
        .filter(group -> !group.getKey().equals(usual))
        .map(
            group ->
                "; "
                    + Text.printable(Ascii.toLowerCase(group.getKey()))
                    + " on "
                    + some(group.getValue()))
        .collect(joining());
  }

  static String some(List<String> names) {
    return names.stream().limit(MOST_NAMED).collect(joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
