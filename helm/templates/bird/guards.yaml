{{- /* Refuses values with which BIRD would announce nothing, or stop announcing on every node. */}}
{{- $values := dict }}
{{- if (.Values.bird | default dict).enabled }}
  {{- $values = include "maglev.birdValues" . | fromYaml }}
  {{- if not $values.image }}
    {{- fail (printf "bird.enabled needs bird.image, such as %s. It does not follow image.tag, so that upgrading the agents keeps the BGP sessions" (include "maglev.image" .)) }}
  {{- end }}
  {{- if not (and $values.localAS $values.peers) }}
    {{- fail "bird.enabled needs bird.localAS and bird.peers" }}
  {{- end }}
  {{- if not $values.table }}
    {{- fail "bird.enabled needs bird.table, the announce.table of your own NodeGroups" }}
  {{- end }}
  {{- if not (include "maglev.routesWanted" .) }}
    {{- fail "bird.table needs agent.routes=true, or the table would stay empty" }}
  {{- end }}
  {{- $seen := list }}
  {{- range $values.peers }}
    {{- if has (lower .address) $seen }}
      {{- fail (printf "bird.peers has %s twice" .address) }}
    {{- end }}
    {{- $seen = append $seen (lower .address) }}
  {{- end }}
{{- end }}

{{- /* A NodeGroup moves the routes on all nodes at once, and BIRD follows one node at a time. */}}
{{- if .Capabilities.APIVersions.Has "vpp-maglev.io/v1alpha1/NodeGroup" }}
  {{- $name := include "maglev.name" (list . "bird") }}
  {{- with dig "metadata" "annotations" dict (lookup "apps/v1" "DaemonSet" .Release.Namespace $name) }}
    {{- $read := list (get . "vpp-maglev.io/table") (get . "vpp-maglev.io/netns") }}
    {{- $next := list (int64 $values.table | toString) ($values.netns | default "") }}
    {{- range (lookup "vpp-maglev.io/v1alpha1" "NodeGroup" "" "").items }}
      {{- $written := list (dig "spec" "announce" "table" 0 . | int64 | toString) (dig "spec" "healthChecker" "netns" "" .) }}
      {{- if and (deepEqual $written $read) (not (deepEqual $next $read)) }}
        {{- fail (printf "this would stop BIRD or change its table or namespace, and so withdraw the routes of the NodeGroup %s. If you mean that, first run: kubectl delete daemonset %s --namespace %s" .metadata.name $name $.Release.Namespace) }}
      {{- end }}
    {{- end }}
  {{- end }}
{{- end }}
