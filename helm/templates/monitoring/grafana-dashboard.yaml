{{- $values := .Values.grafanaDashboard | default dict }}
{{- if $values.enabled }}
{{- $metadata := include "maglev.metadata" (list . "grafana") | fromYaml }}
{{- $_ := merge $metadata (dict "labels" ($values.labels | default (dict "grafana_dashboard" "1"))) }}
{{- range $field, $value := pick $values "namespace" "annotations" }}
  {{- if $value }}
    {{- $_ := set $metadata $field $value }}
  {{- end }}
{{- end -}}
apiVersion: v1
kind: ConfigMap
metadata: {{- toYaml $metadata | nindent 2 }}
data:
  {{- /* The sidecar puts the files of all its ConfigMaps in one folder. */}}
  vpp-maglev.json: {{ .Files.Get "files/monitoring/grafana-dashboard.json" | toJson }}
{{- end }}
