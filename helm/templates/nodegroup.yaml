{{- if include "maglev.releaseHasNodeGroup" . }}
{{- $api := "vpp-maglev.io/v1alpha1" }}
{{- $json := include "maglev.nodeGroupSpec" . }}
{{- $spec := fromJson $json }}
{{- /* As the operator's --keep-announce. */}}
{{- if not (include "maglev.routesWanted" .) }}
  {{- with dig "spec" "announce" dict (lookup $api "NodeGroup" "" "default") }}
    {{- $_ := set $spec "announce" . }}
  {{- end }}
{{- end -}}
apiVersion: {{ $api }}
kind: NodeGroup
metadata:
  name: default
  labels: {{- include "maglev.labels" (list . "node-group") | nindent 4 }}
  annotations:
    {{- include "maglev.kept" . | nindent 4 }}
    vpp-maglev.io/values-checksum: {{ sha256sum $json | quote }}
spec: {{- toYaml $spec | nindent 2 }}
{{- end }}
