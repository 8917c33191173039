{{/* The templates that take a list take the chart's context and a component, such as "agent". */}}

{{- define "maglev.name" -}}
{{- $root := first . -}}
{{- $release := $root.Release.Name | trunc 48 | trimSuffix "-" | trimSuffix "." -}}
{{- if contains "maglev" $release -}}
{{ $release }}-{{ last . }}
{{- else -}}
{{ $release | trunc 41 | trimSuffix "-" | trimSuffix "." }}-maglev-{{ last . }}
{{- end -}}
{{- end -}}

{{- define "maglev.selector" -}}
app.kubernetes.io/name: maglev-operator
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end -}}

{{- define "maglev.labels" -}}
{{ include "maglev.selector" . }}
app.kubernetes.io/version: {{ (first .).Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end -}}

{{- define "maglev.clusterMetadata" -}}
name: {{ include "maglev.name" . }}
labels: {{- include "maglev.labels" . | nindent 2 }}
{{- end -}}

{{- define "maglev.metadata" -}}
{{ include "maglev.clusterMetadata" . }}
namespace: {{ (first .).Release.Namespace | quote }}
{{- end -}}

{{/* Unlike a release's name, a Service's has no dots and starts with a letter. */}}
{{- define "maglev.serviceName" -}}
{{ regexReplaceAll "^[0-9]" (include "maglev.name" . | replace "." "-") "lb-${0}" }}
{{- end -}}

{{- define "maglev.serviceMetadata" -}}
{{ set (include "maglev.metadata" . | fromYaml) "name" (include "maglev.serviceName" .) | toYaml }}
{{- end -}}

{{- define "maglev.image" -}}
{{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
{{- end -}}

{{- define "maglev.tlsSecret" -}}
{{ .Values.tls.existingSecret | default (include "maglev.name" (list . "tls")) }}
{{- end -}}

{{/* The name that clients verify, whichever address they dial. */}}
{{- define "maglev.tlsServerName" -}}
{{ if .Values.tls.existingSecret }}{{ .Values.tls.serverName }}{{ else }}maglevd{{ end }}
{{- end -}}

{{/* Never empty, which would mean every node. */}}
{{- define "maglev.balancers" -}}
{{ .Values.agent.nodeSelector | default (dict "vpp-maglev.io/balancer" "true") | toYaml }}
{{- end -}}

{{/* The annotations of what outlasts the release, for Helm and Flux and for Argo CD. */}}
{{- define "maglev.kept" -}}
helm.sh/resource-policy: keep
argocd.argoproj.io/sync-options: Prune=false,Delete=false
{{- end -}}
