{{- $operator := list . "operator" -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "maglev.metadata" $operator | nindent 2 }}
  {{- if include "maglev.releaseHasNodeGroup" . }}
  annotations: {vpp-maglev.io/release-has-node-group: "true"}
  {{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata: {{- include "maglev.clusterMetadata" $operator | nindent 2 }}
rules:
  - apiGroups: [vpp-maglev.io]
    resources: [healthchecks, backends, frontends, nodegroups, addresspools]
    verbs: [list, watch]
  - apiGroups: [vpp-maglev.io]
    resources: [healthchecks/status, backends/status, frontends/status, nodegroups/status, addresspools/status, nodeconfigs/status]
    verbs: [patch]
  - apiGroups: [vpp-maglev.io]
    resources: [nodeconfigs]
    verbs: [list, watch, create, patch]
  - apiGroups: [vpp-maglev.io]
    resources: [configslices]
    verbs: [list, watch, create, patch, delete]
  - apiGroups: [""]
    resources: [nodes, namespaces, services]
    verbs: [list, watch]
  - apiGroups: [""]
    resources: [services/status]
    verbs: [patch]
  - apiGroups: [discovery.k8s.io]
    resources: [endpointslices]
    verbs: [list, watch]
  - apiGroups: [""]
    resources: [events]
    verbs: [create]
  {{- $defaults := compact (list (ternary "nodegroups" "" .Values.nodeGroup.create) (ternary "" "addresspools" (empty (.Values.addressPool | default dict).addresses))) }}
  {{- with $defaults }}
  - apiGroups: [vpp-maglev.io]
    resources: {{ toJson . }}
    verbs: [create]
  - apiGroups: [vpp-maglev.io]
    resources: {{ toJson . }}
    resourceNames: [default]
    verbs: [patch]
  {{- end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata: {{- include "maglev.metadata" $operator | nindent 2 }}
rules:
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [list, watch, create]
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    resourceNames: [maglev-operator]
    verbs: [get, patch]
  {{- if (.Values.workers | default dict).enabled }}
  - apiGroups: [""]
    resources: [configmaps]
    verbs: [create]
  - apiGroups: [""]
    resources: [configmaps]
    resourceNames: [{{ include "maglev.name" (list . "senders") }}]
    verbs: [get, update]
  {{- end }}
{{- include "maglev.bindings" $operator }}
