{{- if (.Values.vpp | default dict).enabled }}
{{- $values := include "maglev.vppValues" . | fromYaml }}
{{- $vpp := list (dict "Release" .Release "Chart" .Chart "Values" (dict "image" .Values.image "vpp" $values)) "vpp" }}
{{- $sockets := .Values.agent.vpp }}
{{- if not $values.image }}
  {{- fail "vpp.enabled needs vpp.image, built from packaging/Dockerfile.vpp" }}
{{- end }}
{{- if or (ne $sockets.apiSocket "api.sock") (not (has $sockets.statsSocket (list "stats.sock" ""))) }}
  {{- fail "with vpp.enabled, agent.vpp.apiSocket and statsSocket must keep their defaults" }}
{{- end -}}
apiVersion: v1
kind: ServiceAccount
metadata: {{- include "maglev.metadata" $vpp | nindent 2 }}
automountServiceAccountToken: false
---
{{- /* Running pods follow it, so a new range restarts nothing. */}}
apiVersion: v1
kind: ConfigMap
metadata: {{- include "maglev.metadata" $vpp | nindent 2 }}
data:
  ranges: {{ include "maglev.vppRanges" . | fromJsonArray | join "\n" | quote }}
---
apiVersion: apps/v1
kind: DaemonSet
metadata: {{- include "maglev.metadata" $vpp | nindent 2 }}
spec:
  selector:
    matchLabels: {{- include "maglev.selector" $vpp | nindent 6 }}
  {{- /* Time for the agent to refill the new VPP and announce it, before the next one goes. */}}
  minReadySeconds: 30
  updateStrategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 1, maxSurge: 0}
  {{- /* A change in here restarts VPP, so nothing in it may depend on the release's version. */}}
  template:
    metadata: {{- include "maglev.lastingPodMetadata" $vpp | nindent 6 }}
    spec:
      {{- include "maglev.podSpec" $vpp | nindent 6 }}
      automountServiceAccountToken: false
      nodeSelector: {{- include "maglev.balancers" . | nindent 8 }}
      hostNetwork: true
      securityContext:
        runAsUser: 0
        {{- /* VPP's sockets get this group. */}}
        runAsGroup: {{ ternary (int $sockets.group) 65532 (ge (int $sockets.group) 0) }}
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: vpp
          image: {{ quote $values.image }}
          imagePullPolicy: IfNotPresent
          resources: {{- toYaml $values.resources | nindent 12 }}
          terminationMessagePolicy: FallbackToLogsOnError
          command: [maglev-vpp, run]
          args:
            - --ranges-file=/etc/maglev-vpp/ranges
            - --heap={{ $values.heapSize }}
            - {{ print "--interfaces=" (join "," $values.interfaces) | quote }}
            - --sysctl-dir=/host/sysctl
          {{- /* VPP runs and answers also when it could not make its interface. */}}
          readinessProbe:
            exec:
              command: [sh, -c, vppctl show interface address | grep -qF 'host-mv-vpp (up)']
            periodSeconds: 5
            timeoutSeconds: 5
          securityContext: {{- include "maglev.confinement" (list "IPC_LOCK" "NET_ADMIN" "NET_RAW") | nindent 12 }}
          volumeMounts:
            - {name: sockets, mountPath: /run/vpp}
            - {name: ranges, mountPath: /etc/maglev-vpp, readOnly: true}
            - {name: shared-memory, mountPath: /dev/shm}
            - {name: sysctl, mountPath: /host/sysctl}
      volumes:
        - name: sockets
          hostPath: {path: {{ quote $sockets.socketDirectory }}, type: DirectoryOrCreate}
        - name: ranges
          configMap: {name: {{ include "maglev.name" $vpp }}}
        - name: shared-memory
          emptyDir: {medium: Memory, sizeLimit: 128Mi}
        {{- /* Only a privileged container may write to its own /proc/sys. */}}
        - name: sysctl
          hostPath: {path: /proc/sys/net, type: Directory}
{{- end }}
