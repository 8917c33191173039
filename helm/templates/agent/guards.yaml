{{- /* Refuses values that would leave a node without its agent, or without probes. */}}
{{- $values := .Values.agent }}

{{- if eq (int $values.grpcPort) (int $values.metricsPort) }}
  {{- fail "agent.grpcPort and agent.metricsPort must differ" }}
{{- end }}
{{- if and .Values.nodeGroup.create .Values.nodeGroup.healthChecker.netns (not $values.netns) }}
  {{- fail "nodeGroup.healthChecker.netns needs agent.netns=true, or no probe could be sent" }}
{{- end }}

{{- /*
A new selector is no rolling update: it stops the pods that it misses all at once. Where Helm cannot
look, the operator reports those nodes afterwards.
*/}}
{{- $live := lookup "apps/v1" "DaemonSet" .Release.Namespace (include "maglev.name" (list . "agent")) }}
{{- $earlier := dig "spec" "template" "spec" "nodeSelector" dict $live }}
{{- $selector := include "maglev.balancers" . | fromYaml }}
{{- if and $earlier (not (deepEqual $earlier $selector)) }}
  {{- range (lookup "v1" "Node" "" "").items }}
    {{- $labels := .metadata.labels | default dict }}
    {{- $selected := deepEqual $labels (merge dict $earlier $labels) }}
    {{- if and $selected (not (deepEqual $labels (merge dict $selector $labels))) }}
      {{- fail (printf "agent.nodeSelector would stop the agent on %s: give that node the new labels first, or take the old ones off it" .metadata.name) }}
    {{- end }}
  {{- end }}
{{- end }}
