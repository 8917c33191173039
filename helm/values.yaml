# docs/reference/chart.md explains these, and values.schema.json refuses any others.

image:
  # Build it from packaging/Dockerfile, and push it where your nodes can pull it.
  repository: maglev-operator
  # Empty for the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  # Names of Secrets.
  pullSecrets: []

crds:
  # The CRDs outlast the release either way.
  install: true

operator:
  replicas: 2
  # Also serve Services of type LoadBalancer that name no loadBalancerClass.
  defaultLoadBalancerClass: false
  # Where each Node answers /healthz for Services.
  kubeProxyHealthPort: 10256
  logLevel: info
  javaOptions: -XX:MaxRAMPercentage=60
  resources:
    requests: {cpu: 100m, memory: 512Mi}
    limits: {memory: 1Gi}
  nodeSelector: {}
  tolerations: []
  priorityClassName: ""
  podLabels: {}
  podAnnotations: {}
  extraEnv: []

agent:
  # The nodes that run VPP. Empty for vpp-maglev.io/balancer: "true", which is not written here
  # because Helm would add it to your own labels.
  nodeSelector: {}
  vpp:
    socketDirectory: /run/vpp
    apiSocket: api.sock
    # Empty for no traffic counters.
    statsSocket: stats.sock
    # The number of the group that may use the sockets: getent group vpp. With it, and without icmp,
    # netns and routes, the agent runs as user 65532. With -1 it runs as the sockets' owner, root.
    group: -1
  # Where on the node an agent keeps what it needs to restart without the API server.
  stateDirectory: /var/lib/maglev-operator
  # Adds CAP_NET_RAW, for HealthChecks of type ICMP.
  icmp: false
  # Adds CAP_SYS_ADMIN and the node's /var/run/netns, for NodeGroups with healthChecker.netns.
  netns: false
  # Adds CAP_NET_ADMIN, for NodeGroups of your own with announce.table. nodeGroup.announce implies it.
  routes: false
  # Both are ports of the node.
  grpcPort: 9090
  metricsPort: 9091
  maxUnavailable: 1
  minReadySeconds: 10
  # Lets an agent write only its own node's NodeConfig and Lease.
  admissionPolicy: true
  logLevel: info
  # The other half is for probes' buffers, the JVM itself and a maglevc beside it.
  javaOptions: -XX:MaxRAMPercentage=50
  resources:
    requests: {cpu: 250m, memory: 256Mi}
    limits: {memory: 1Gi}
  # A tainted node still forwards, so it still needs its agent.
  tolerations:
    - operator: Exists
  priorityClassName: system-node-critical
  podLabels: {}
  podAnnotations: {}
  extraEnv: []

# VPP on the agents' nodes, behind Linux. See docs/how-to/vpp.md.
vpp:
  enabled: false
  # A whole reference, built from packaging/Dockerfile.vpp. A change to any value here restarts VPP,
  # one node at a time, so it does not follow the image above.
  image: ""
  # VPP's main heap. docs/reference/vpp.md has the rule for its size.
  heapSize: 512M
  # Where clients' packets arrive. Empty for the interfaces that have a default route.
  interfaces: []
  # No limit: VPP's heap is one already, and a throttled VPP drops packets.
  resources:
    requests: {cpu: 500m, memory: 256Mi}
  tolerations:
    - operator: Exists
  priorityClassName: system-node-critical
  podLabels: {}
  podAnnotations: {}

# The AddressPool "default" for Services, made if it has addresses. It outlasts the release.
addressPool:
  # CIDRs, or first-last ranges. autoAssign and avoidEdgeAddresses may stand beside them.
  addresses: []

# Mutual TLS for the agents' gRPC.
tls:
  # Without it, gRPC listens on the node's loopback only.
  enabled: true
  # A Secret with tls.crt, tls.key and ca.crt. Empty to generate one.
  existingSecret: ""
  # The DNS name in existingSecret's certificate.
  serverName: maglevd

# The NodeGroup "default". It outlasts the release.
nodeGroup:
  create: true
  # Labels that its nodes have besides those of agent.nodeSelector.
  matchLabels: {}
  # The rest is as in: kubectl explain nodegroup.spec
  # With vpp.enabled, these ranges go to VPP, and empty stands for addressPool.addresses.
  allowedVIPs: []
  allowedBackends: []
  healthChecker: {}
  lb: {}
  # With a table, such as {table: 100}, agents keep a route there for each address that they serve.
  # bird.enabled implies table 100.
  announce: {}

# BIRD on the agents' nodes, which announces those routes by BGP. See docs/how-to/bgp.md.
bird:
  enabled: false
  # A whole reference, such as the image above with its tag. Changing it ends the sessions, one node
  # at a time, so it does not follow that image.
  image: ""
  localAS: 0
  # Such as {address: 203.0.113.1, as: 64512}. A node talks to those on its own subnets.
  peers: []
  # A Secret of yours with the key password, for TCP MD5.
  passwordSecret: ""
  # In seconds.
  holdTime: 9
  bfd: {enabled: true, intervalMs: 300, multiplier: 3}
  # Only without nodeGroup.announce: announce.table and healthChecker.netns of your own NodeGroups.
  table: 0
  netns: ""
  resources:
    requests: {cpu: 50m, memory: 32Mi}
    limits: {memory: 256Mi}
  tolerations:
    - operator: Exists
  priorityClassName: system-node-critical
  podLabels: {}
  podAnnotations: {}

# Makes nodes unwrap GRE, as the backends of Services must. See docs/how-to/workers.md.
workers:
  enabled: false
  # The nodes drop all GRE but the cluster's balancers', and that from these CIDRs.
  senders: []
  resources:
    requests: {cpu: 5m, memory: 16Mi}
    limits: {memory: 128Mi}
  # Empty for every Linux node.
  nodeSelector: {}
  tolerations:
    - operator: Exists
  priorityClassName: system-node-critical
  podLabels: {}
  podAnnotations: {}

podMonitors:
  # Needs the Prometheus Operator's CRDs.
  enabled: false
  interval: 30s
  labels: {}

# The alerts of docs/reference/alerts.md.
prometheusRule:
  # Needs the Prometheus Operator's CRDs, and podMonitors.
  enabled: false
  # For your Prometheus's ruleSelector.
  labels: {}
  # Added to every alert, for routing.
  alertLabels: {}
  # Names of alerts to leave out.
  disabledAlerts: []

# A ConfigMap for Grafana's sidecar.
grafanaDashboard:
  enabled: false
  # Empty for the release's.
  namespace: ""
  # Empty for grafana_dashboard: "1".
  labels: {}
  annotations: {}

# maglevd-frontend. It needs tls.
dashboard:
  enabled: false
  # A Secret of yours with username and password. Empty for a dashboard that can change nothing.
  adminSecret: ""
  logLevel: info
  javaOptions: -XX:MaxRAMPercentage=60
  resources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 1Gi}
  nodeSelector: {}
  tolerations: []
  priorityClassName: ""
  podLabels: {}
  podAnnotations: {}
  extraEnv: []
