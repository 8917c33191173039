{{- $agent := list . "agent" }}
{{- $values := .Values.agent }}
{{- $routes := not (empty (include "maglev.routesWanted" .)) }}
{{- $capabilities := compact (list (ternary "NET_ADMIN" "" $routes) (ternary "NET_RAW" "" $values.icmp) (ternary "SYS_ADMIN" "" $values.netns)) }}
{{- $hasGroup := ge (int $values.vpp.group) 0 }}
{{- /* Kubernetes sets no ambient capabilities, so added ones take effect only for root. */}}
{{- $nonRoot := and $hasGroup (empty $capabilities) -}}
apiVersion: apps/v1
kind: DaemonSet
metadata: {{- include "maglev.metadata" $agent | nindent 2 }}
spec:
  selector:
    matchLabels: {{- include "maglev.selector" $agent | nindent 6 }}
  minReadySeconds: {{ int $values.minReadySeconds }}
  updateStrategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: {{ toJson $values.maxUnavailable }}
      {{- /* One VPP must never have two agents. */}}
      maxSurge: 0
  template:
    metadata: {{- include "maglev.podMetadata" $agent | nindent 6 }}
    spec:
      {{- include "maglev.podSpec" $agent | nindent 6 }}
      nodeSelector: {{- include "maglev.balancers" . | nindent 8 }}
      hostNetwork: true
      dnsPolicy: ClusterFirstWithHostNet
      securityContext:
        runAsNonRoot: {{ $nonRoot }}
        runAsUser: {{ ternary 65532 0 $nonRoot }}
        runAsGroup: 65532
        fsGroup: 65532
        {{- if $hasGroup }}
        supplementalGroups: [{{ int $values.vpp.group }}]
        {{- end }}
        seccompProfile: {type: RuntimeDefault}
      {{- if $nonRoot }}
      {{- /* The kubelet makes a hostPath for root, and fsGroup does not apply to one. */}}
      initContainers:
        - name: state
          {{- include "maglev.container" $agent | nindent 10 }}
          command: [install, --directory, --group=65532, --mode=0770, /var/lib/maglevd]
          securityContext:
            runAsNonRoot: false
            runAsUser: 0
            {{- include "maglev.confinement" list | nindent 12 }}
          volumeMounts:
            - {name: state, mountPath: /var/lib/maglevd}
      {{- end }}
      containers:
        - name: agent
          {{- include "maglev.container" $agent | nindent 10 }}
          command: [maglevd]
          {{- /* Flags win over variables, so extraEnv cannot open gRPC or switch its TLS off. */}}
          args:
            - --node-name=$(NODE_NAME)
            - --state-dir=/var/lib/maglevd
            - --vpp-api-addr=/run/vpp/{{ $values.vpp.apiSocket }}
            - --vpp-stats-addr={{ with $values.vpp.statsSocket }}/run/vpp/{{ . }}{{ end }}
            - --metrics-addr=:{{ int $values.metricsPort }}
            {{- if .Values.tls.enabled }}
            - --grpc-addr=:{{ int $values.grpcPort }}
            - --tls-cert=/etc/maglev/tls/tls.crt
            - --tls-key=/etc/maglev/tls/tls.key
            - --tls-ca=/etc/maglev/tls/ca.crt
            {{- else }}
            - --grpc-addr=127.0.0.1:{{ int $values.grpcPort }}
            {{- end }}
          env:
            - name: NODE_NAME
              valueFrom: {fieldRef: {fieldPath: spec.nodeName}}
            {{- /* For maglevc, under kubectl exec. */}}
            - {name: MAGLEV_SERVER, value: "127.0.0.1:{{ int $values.grpcPort }}"}
            {{- if .Values.tls.enabled }}
            - {name: MAGLEV_TLS_CERT, value: /etc/maglev/tls/tls.crt}
            - {name: MAGLEV_TLS_KEY, value: /etc/maglev/tls/tls.key}
            - {name: MAGLEV_TLS_CA, value: /etc/maglev/tls/ca.crt}
            - {name: MAGLEV_TLS_SERVER_NAME, value: {{ include "maglev.tlsServerName" . | quote }}}
            {{- end }}
            {{- include "maglev.env" $agent | nindent 12 }}
          ports:
            - {name: metrics, containerPort: {{ int $values.metricsPort }}}
            {{- if .Values.tls.enabled }}
            - {name: grpc, containerPort: {{ int $values.grpcPort }}}
            {{- end }}
          {{- include "maglev.probes" (list "metrics" "/readyz") | nindent 10 }}
          securityContext: {{- include "maglev.confinement" $capabilities | nindent 12 }}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: state, mountPath: /var/lib/maglevd}
            - {name: vpp, mountPath: /run/vpp, readOnly: true}
            {{- if .Values.tls.enabled }}
            - {name: tls, mountPath: /etc/maglev/tls, readOnly: true}
            {{- end }}
            {{- if $values.netns }}
            - {name: netns, mountPath: /var/run/netns, readOnly: true, mountPropagation: HostToContainer}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
        - name: state
          hostPath: {path: {{ quote $values.stateDirectory }}, type: DirectoryOrCreate}
        {{- /* The directory and not the sockets, which VPP makes anew when it restarts. */}}
        - name: vpp
          hostPath: {path: {{ quote $values.vpp.socketDirectory }}, type: DirectoryOrCreate}
        {{- if .Values.tls.enabled }}
        - name: tls
          secret: {secretName: {{ include "maglev.tlsSecret" . | quote }}, defaultMode: 0440}
        {{- end }}
        {{- if $values.netns }}
        {{- /* Not created: "ip netns" must make it, as a mount that shares new namespaces. */}}
        - name: netns
          hostPath: {path: /var/run/netns, type: Directory}
        {{- end }}
