{{/*
The spec of the NodeGroup "default", as JSON. The operator creates the group, because Helm and Flux
cannot create a resource in the same step as its CRD.
*/}}
{{- define "maglev.nodeGroupSpec" -}}
{{- $labels := include "maglev.balancers" . | fromYaml -}}
{{- range $key, $value := .Values.nodeGroup.matchLabels -}}
  {{- if and (hasKey $labels $key) (ne (get $labels $key) $value) -}}
    {{- fail (printf "nodeGroup.matchLabels contradicts agent.nodeSelector on %s" $key) -}}
  {{- end -}}
  {{- $_ := set $labels $key $value -}}
{{- end -}}
{{- $spec := dict "nodeSelector" (dict "matchLabels" $labels) -}}
{{- range $field, $value := omit .Values.nodeGroup "create" "matchLabels" -}}
  {{- if $value -}}
    {{- $_ := set $spec $field $value -}}
  {{- end -}}
{{- end -}}
{{- with include "maglev.announcedTable" . -}}
  {{- $_ := set $spec "announce" (dict "table" (int64 .)) -}}
{{- end -}}
{{- /* A VIP outside the ranges would say Ready, and get no packet. */ -}}
{{- with include "maglev.vppRanges" . | fromJsonArray -}}
  {{- $_ := set $spec "allowedVIPs" . -}}
{{- end -}}
{{ toJson $spec }}
{{- end -}}

{{/* The table of the chart's NodeGroup, or nothing. The chart's BIRD needs one, so it implies one. */}}
{{- define "maglev.announcedTable" -}}
{{- $bird := .Values.bird | default dict -}}
{{- if .Values.nodeGroup.create -}}
  {{- with (.Values.nodeGroup.announce | default dict).table | default (and $bird.enabled (not $bird.table) 100) -}}
    {{- int64 . -}}
  {{- end -}}
{{- end -}}
{{- end -}}

{{/* Not empty if the agents are to write routes. */}}
{{- define "maglev.routesWanted" -}}
{{ if or .Values.agent.routes (include "maglev.announcedTable" .) }}true{{ end }}
{{- end -}}

{{/*
Not empty if Helm keeps the group in place of the operator. The first release's chart made it a
resource of the release, and Helm cannot roll back to a revision with a resource that it has dropped.
*/}}
{{- define "maglev.releaseHasNodeGroup" -}}
{{- $account := lookup "v1" "ServiceAccount" .Release.Namespace (include "maglev.name" (list . "operator")) -}}
{{- if and .Values.nodeGroup.create (eq (dig "metadata" "annotations" "vpp-maglev.io/release-has-node-group" "" $account) "true") -}}
true
{{- end -}}
{{- end -}}
