{{- /* Templates, since Helm never upgrades crds/. files/crds is a copy of crds/manifests. */}}
{{- if .Values.crds.install }}
{{- range $path, $_ := .Files.Glob "files/crds/*.yaml" }}
  {{- $crd := $.Files.Get $path | fromYaml }}
  {{- $labels := include "maglev.labels" (list $ "crds") | fromYaml }}
  {{- $_ := merge $crd.metadata (dict "labels" $labels "annotations" (include "maglev.kept" $ | fromYaml)) }}
---
{{ toYaml $crd }}
{{- end }}
{{- end }}
