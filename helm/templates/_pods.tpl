{{/* What all pods share. Each template takes the chart's context and a component with values. */}}

{{- define "maglev.podMetadata" -}}
{{- $values := get (first .).Values (last .) -}}
labels: {{- merge (include "maglev.labels" . | fromYaml) $values.podLabels | toYaml | nindent 2 }}
{{- with $values.podAnnotations }}
annotations: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end -}}

{{/* The same without the release's version, for pods that an upgrade must leave running. */}}
{{- define "maglev.lastingPodMetadata" -}}
{{- $values := get (first .).Values (last .) -}}
labels: {{- merge (include "maglev.selector" . | fromYaml) $values.podLabels | toYaml | nindent 2 }}
{{- with $values.podAnnotations }}
annotations: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end -}}

{{- define "maglev.podSpec" -}}
{{- $values := get (first .).Values (last .) -}}
serviceAccountName: {{ include "maglev.name" . }}
{{- /* A Service whose name begins with "maglev" would set variables that stand for flags. */}}
enableServiceLinks: false
{{- with (first .).Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- with $values.priorityClassName }}
priorityClassName: {{ quote . }}
{{- end }}
{{- with $values.tolerations }}
tolerations: {{- toYaml . | nindent 2 }}
{{- end }}
{{- end -}}

{{- define "maglev.container" -}}
image: {{ include "maglev.image" (first .) }}
imagePullPolicy: {{ (first .).Values.image.pullPolicy }}
resources: {{- (get (first .).Values (last .)).resources | toYaml | nindent 2 }}
terminationMessagePolicy: FallbackToLogsOnError
{{- end -}}

{{- define "maglev.env" -}}
{{- $values := get (first .).Values (last .) -}}
- name: MAGLEV_NAMESPACE
  valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
- name: MAGLEV_LOG_LEVEL
  value: {{ $values.logLevel }}
- name: MAGLEV_JAVA_OPTS
  value: {{ quote $values.javaOptions }}
{{- with $values.extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end -}}

{{/*
Takes the name of a port and the path for readiness. Only that waits for warmup, VPP or the API
server: none of them is a reason to restart.
*/}}
{{- define "maglev.probes" -}}
startupProbe:
  httpGet: {path: /healthz, port: {{ first . }}}
  periodSeconds: 2
  timeoutSeconds: 2
  failureThreshold: 90
livenessProbe:
  httpGet: {path: /healthz, port: {{ first . }}}
  periodSeconds: 10
  timeoutSeconds: 5
  failureThreshold: 3
readinessProbe:
  httpGet: {path: {{ last . }}, port: {{ first . }}}
  periodSeconds: 5
  timeoutSeconds: 5
{{- end -}}

{{/* Takes the capabilities to add. */}}
{{- define "maglev.confinement" -}}
allowPrivilegeEscalation: false
readOnlyRootFilesystem: true
capabilities:
  drop: [ALL]
  {{- with . }}
  add: {{ toJson . }}
  {{- end }}
{{- end -}}

{{/* Takes the usual list, and ClusterRole or Role. Binds the component's ServiceAccount to the one of its name. */}}
{{- define "maglev.binding" -}}
{{- $component := first . }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ last . }}Binding
metadata: {{- include (ternary "maglev.metadata" "maglev.clusterMetadata" (eq (last .) "Role")) $component | nindent 2 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: {{ last . }}
  name: {{ include "maglev.name" $component }}
subjects:
  - kind: ServiceAccount
    name: {{ include "maglev.name" $component }}
    namespace: {{ (first $component).Release.Namespace | quote }}
{{- end -}}

{{- define "maglev.bindings" -}}
{{ include "maglev.binding" (list . "ClusterRole") }}
{{- include "maglev.binding" (list . "Role") }}
{{- end -}}
