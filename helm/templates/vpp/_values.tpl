{{/* VPP's values, with the defaults that an upgrade with --reuse-values does not see. */}}
{{- define "maglev.vppValues" -}}
{{- $values := dict "heapSize" "512M" "interfaces" list "podLabels" dict "priorityClassName" "system-node-critical" -}}
{{- $_ := set $values "resources" (dict "requests" (dict "cpu" "500m" "memory" "256Mi")) -}}
{{- $_ := set $values "tolerations" (list (dict "operator" "Exists")) -}}
{{- range $key, $value := .Values.vpp -}}
  {{- $_ := set $values $key $value -}}
{{- end -}}
{{ toYaml $values }}
{{- end -}}

{{/* The CIDRs that Linux hands to VPP, as a JSON list. Empty if the chart runs no VPP. */}}
{{- define "maglev.vppRanges" -}}
{{- $ranges := list -}}
{{- if (.Values.vpp | default dict).enabled -}}
  {{- $ranges = .Values.nodeGroup.allowedVIPs | default (.Values.addressPool | default dict).addresses -}}
  {{- if not $ranges -}}
    {{- fail "vpp.enabled needs addressPool.addresses or nodeGroup.allowedVIPs: they say which packets go to VPP" -}}
  {{- end -}}
  {{- range $ranges -}}
    {{- if not (contains "/" .) -}}
      {{- fail (printf "addressPool.addresses has %s, which is no CIDR: give nodeGroup.allowedVIPs a CIDR that holds it" .) -}}
    {{- end -}}
  {{- end -}}
{{- end -}}
{{ toJson $ranges }}
{{- end -}}
