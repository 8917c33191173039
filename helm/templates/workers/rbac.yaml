{{- if (.Values.workers | default dict).enabled }}
{{- $workers := list . "workers" -}}
apiVersion: v1
kind: ServiceAccount
metadata: {{- include "maglev.metadata" $workers | nindent 2 }}
automountServiceAccountToken: true
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: {{- include "maglev.metadata" $workers | nindent 2 }}
rules:
  - apiGroups: [""]
    resources: [configmaps]
    resourceNames: [{{ include "maglev.name" (list . "senders") }}]
    verbs: [watch]
{{- include "maglev.binding" (list $workers "Role") }}
{{- end }}
