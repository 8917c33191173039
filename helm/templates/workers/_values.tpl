{{/* The workers' values, with the defaults that an upgrade with --reuse-values does not see. */}}
{{- define "maglev.workersValues" -}}
{{- $resources := dict "requests" (dict "cpu" "5m" "memory" "16Mi") "limits" (dict "memory" "128Mi") -}}
{{- $values := dict "resources" $resources "podLabels" dict "priorityClassName" "system-node-critical" -}}
{{- $_ := set $values "tolerations" (list (dict "operator" "Exists")) -}}
{{- range $key, $value := .Values.workers -}}
  {{- $_ := set $values $key $value -}}
{{- end -}}
{{ toYaml $values }}
{{- end -}}
