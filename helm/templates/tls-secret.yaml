{{- if and .Values.tls.enabled (not .Values.tls.existingSecret) }}
{{- $data := (lookup "v1" "Secret" .Release.Namespace (include "maglev.tlsSecret" .)).data }}
{{- if not $data }}
  {{- /* The CA's key is kept nowhere, so this certificate is the only one that it ever signs. */}}
  {{- $ca := genCA "maglev-operator" 3650 }}
  {{- $name := include "maglev.tlsServerName" . }}
  {{- $own := genSignedCert $name nil (list $name) 3650 $ca }}
  {{- $data = dict "ca.crt" (b64enc $ca.Cert) "tls.crt" (b64enc $own.Cert) "tls.key" (b64enc $own.Key) }}
{{- end -}}
apiVersion: v1
kind: Secret
metadata:
  {{- include "maglev.metadata" (list . "tls") | nindent 2 }}
  annotations:
    {{- /* Clients hold copies, and existingSecret may come to name this very Secret. */}}
    {{- include "maglev.kept" . | nindent 4 }}
type: kubernetes.io/tls
data: {{- toYaml $data | nindent 2 }}
{{- end }}
