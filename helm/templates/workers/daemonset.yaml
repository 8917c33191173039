{{- $values := include "maglev.workersValues" . | fromYaml }}
{{- if $values.enabled }}
{{- $workers := list (dict "Release" .Release "Chart" .Chart "Values" (dict "image" .Values.image "workers" $values)) "workers" -}}
apiVersion: apps/v1
kind: DaemonSet
metadata: {{- include "maglev.metadata" $workers | nindent 2 }}
spec:
  selector:
    matchLabels: {{- include "maglev.selector" $workers | nindent 6 }}
  {{- /* The script ends if it fails, which in this time stops a rollout. */}}
  minReadySeconds: 10
  updateStrategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 10%, maxSurge: 0}
  template:
    metadata: {{- include "maglev.podMetadata" $workers | nindent 6 }}
    spec:
      {{- include "maglev.podSpec" $workers | nindent 6 }}
      nodeSelector: {{- merge (dict "kubernetes.io/os" "linux") ($values.nodeSelector | default dict) | toYaml | nindent 8 }}
      hostNetwork: true
      securityContext:
        runAsUser: 0
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: gre
          {{- include "maglev.container" $workers | nindent 10 }}
          command: [sh, -c, {{ .Files.Get "files/workers/follow.sh" | toJson }}, follow]
          args:
            - --local=$(HOST_IPS)
            - --sysctl-dir=/host/sysctl
          env:
            - name: HOST_IPS
              valueFrom: {fieldRef: {fieldPath: status.hostIPs}}
            - {name: SENDERS, value: {{ join "," $values.senders | quote }}}
            - {name: SENDERS_CONFIG_MAP, value: {{ include "maglev.name" (list . "senders") }}}
          securityContext: {{- include "maglev.confinement" (list "NET_ADMIN") | nindent 12 }}
          volumeMounts:
            - {name: sysctl, mountPath: /host/sysctl/ipv4/conf}
      volumes:
        {{- /* Only a privileged container may write to its own /proc/sys. */}}
        - name: sysctl
          hostPath: {path: /proc/sys/net/ipv4/conf, type: Directory}
{{- end }}
