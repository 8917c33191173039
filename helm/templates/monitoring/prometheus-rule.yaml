{{- /* The rules are read as data and never as a template, since their braces are Prometheus's. */}}
{{- $values := .Values.prometheusRule | default dict }}
{{- if $values.enabled }}
{{- $disabled := $values.disabledAlerts | default list }}
{{- $unknown := $disabled }}
{{- $groups := list }}
{{- range $group := (.Files.Get "files/monitoring/alerts.yaml" | fromYaml).groups }}
  {{- $rules := list }}
  {{- range $rule := $group.rules }}
    {{- $unknown = without $unknown $rule.alert }}
    {{- if not (has $rule.alert $disabled) }}
      {{- $rules = append $rules (set $rule "labels" (merge dict ($values.alertLabels | default dict) $rule.labels)) }}
    {{- end }}
  {{- end }}
  {{- if $rules }}
    {{- $groups = append $groups (set $group "rules" $rules) }}
  {{- end }}
{{- end }}
{{- with $unknown }}
  {{- fail (printf "prometheusRule.disabledAlerts: there is no alert %s; docs/reference/alerts.md lists them" (first .)) }}
{{- end }}
{{- $metadata := include "maglev.metadata" (list . "alerts") | fromYaml -}}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata: {{- merge $metadata (dict "labels" ($values.labels | default dict)) | toYaml | nindent 2 }}
spec: {{- dict "groups" $groups | toYaml | nindent 2 }}
{{- end }}
