{{- $operator := list . "operator" -}}
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "maglev.metadata" $operator | nindent 2 }}
spec:
  replicas: {{ int .Values.operator.replicas }}
  selector:
    matchLabels: {{- include "maglev.selector" $operator | nindent 6 }}
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata: {{- include "maglev.podMetadata" $operator | nindent 6 }}
    spec:
      {{- include "maglev.podSpec" $operator | nindent 6 }}
      {{- with .Values.operator.nodeSelector }}
      nodeSelector: {{- toYaml . | nindent 8 }}
      {{- end }}
      topologySpreadConstraints:
        {{- range list "kubernetes.io/hostname" "topology.kubernetes.io/zone" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "maglev.selector" $operator | nindent 14 }}
        {{- end }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: operator
          {{- include "maglev.container" $operator | nindent 10 }}
          command: [maglev-operator]
          args:
            - --leader-elect
            - --metrics-addr=:9092
            {{- if .Values.operator.defaultLoadBalancerClass }}
            - --default-load-balancer-class
            {{- end }}
            {{- $healthPort := .Values.operator.kubeProxyHealthPort | default 10256 | int }}
            {{- if ne $healthPort 10256 }}
            - --kube-proxy-health-port={{ $healthPort }}
            {{- end }}
            {{- if and .Values.nodeGroup.create (not (include "maglev.releaseHasNodeGroup" .)) }}
            - {{ print "--default-node-group=" (include "maglev.nodeGroupSpec" .) | quote }}
            {{- if not (include "maglev.routesWanted" .) }}
            {{- /* So that forgetting nodeGroup.announce withdraws nothing. */}}
            - --keep-announce
            {{- end }}
            {{- end }}
            {{- if (.Values.addressPool | default dict).addresses }}
            - {{ print "--default-address-pool=" (toJson .Values.addressPool) | quote }}
            {{- end }}
            {{- if (.Values.workers | default dict).enabled }}
            - --senders-config-map={{ include "maglev.name" (list . "senders") }}
            {{- end }}
          env: {{- include "maglev.env" $operator | nindent 12 }}
          ports:
            - {name: metrics, containerPort: 9092}
          {{- include "maglev.probes" (list "metrics" "/readyz") | nindent 10 }}
          securityContext: {{- include "maglev.confinement" list | nindent 12 }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
