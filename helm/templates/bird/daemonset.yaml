{{- if (.Values.bird | default dict).enabled }}
{{- $values := include "maglev.birdValues" . | fromYaml }}
{{- $bird := list (dict "Release" .Release "Chart" .Chart "Values" (dict "image" .Values.image "bird" $values)) "bird" }}
{{- /* BIRD binds port 179, and sets its sockets' device and priority. */}}
{{- $capabilities := list "NET_ADMIN" "NET_BIND_SERVICE" "NET_RAW" }}
{{- $command := list "bird" "-f" "-c" "/run/bird/bird.conf" "-s" "/run/bird/bird.ctl" }}
{{- $netns := print "/var/run/netns/" $values.netns }}
{{- if $values.netns }}
  {{- /* It gives up what it took to get there before it talks to anyone. */}}
  {{- $capabilities = concat $capabilities (list "SETPCAP" "SYS_ADMIN") }}
  {{- $command = concat (list "nsenter" (print "--net=" $netns) "setpriv" "--inh-caps=-all" "--bounding-set=-setpcap,-sys_admin") $command }}
{{- end -}}
apiVersion: v1
kind: ServiceAccount
metadata: {{- include "maglev.metadata" $bird | nindent 2 }}
automountServiceAccountToken: false
---
apiVersion: apps/v1
kind: DaemonSet
metadata:
  {{- include "maglev.metadata" $bird | nindent 2 }}
  annotations:
    {{- /* A note to the next upgrade: see guards.yaml. */}}
    vpp-maglev.io/table: {{ int64 $values.table | quote }}
    vpp-maglev.io/netns: {{ quote $values.netns }}
spec:
  selector:
    matchLabels: {{- include "maglev.selector" $bird | nindent 6 }}
  minReadySeconds: 10
  updateStrategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 1, maxSurge: 0}
  {{- /* A change in here ends the sessions, so nothing in it may depend on the release's version. */}}
  template:
    metadata: {{- include "maglev.lastingPodMetadata" $bird | nindent 6 }}
    spec:
      {{- include "maglev.podSpec" $bird | nindent 6 }}
      automountServiceAccountToken: false
      nodeSelector: {{- include "maglev.balancers" . | nindent 8 }}
      hostNetwork: true
      securityContext:
        runAsUser: 0
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: bird
          image: {{ quote $values.image }}
          imagePullPolicy: IfNotPresent
          resources: {{- toYaml $values.resources | nindent 12 }}
          terminationMessagePolicy: FallbackToLogsOnError
          command: [sh, -c, {{ .Files.Get "files/bird/start.sh" | toJson }}, start]
          args: {{ toJson $command }}
          env:
            - name: HOST_IP
              valueFrom: {fieldRef: {fieldPath: status.hostIP}}
            {{- with $values.passwordSecret }}
            - name: BGP_PASSWORD
              valueFrom: {secretKeyRef: {name: {{ quote . }}, key: password}}
            {{- end }}
            {{- /* Not a ConfigMap, whose mistakes would also reach pods that the rollout has spared. */}}
            - name: BIRD_CONF
              value: | {{- include "maglev.birdConfig" $values | nindent 16 }}
          {{- /* So a config that no router accepts stops at the first node. */}}
          readinessProbe:
            exec:
              command: [sh, -c, birdc -s /run/bird/bird.ctl show protocols | grep -q Established]
            periodSeconds: 5
            timeoutSeconds: 5
          {{- if $values.netns }}
          {{- /* A namespace that is made anew leaves BIRD behind in the old one. */}}
          livenessProbe:
            exec:
              command: [test, /proc/1/ns/net, -ef, {{ quote $netns }}]
            periodSeconds: 5
            timeoutSeconds: 5
          {{- end }}
          securityContext: {{- include "maglev.confinement" $capabilities | nindent 12 }}
          volumeMounts:
            - {name: run, mountPath: /run/bird}
            {{- if $values.netns }}
            - {name: netns, mountPath: /var/run/netns, readOnly: true, mountPropagation: HostToContainer}
            {{- end }}
      volumes:
        - name: run
          emptyDir: {medium: Memory, sizeLimit: 1Mi}
        {{- if $values.netns }}
        - name: netns
          hostPath: {path: /var/run/netns, type: Directory}
        {{- end }}
{{- end }}
