apiVersion: v1
items:
- apiVersion: v1
  kind: Node
  metadata:
    annotations:
      vpp-maglev.io/ipv4-src-address: 203.0.113.2
    creationTimestamp: "2026-12-20T03:32:55Z"
    labels:
      node.kubernetes.io/exclude-from-external-load-balancers: ""
      vpp-maglev.io/balancer: "true"
    name: lb-1
    resourceVersion: "231"
    uid: 73e710c1-aa5d-44fb-9ad3-380b5dd84f03
  spec:
    taints:
    - effect: NoSchedule
      key: node.kubernetes.io/not-ready
  status:
    daemonEndpoints:
      kubeletEndpoint:
        Port: 0
    nodeInfo:
      architecture: ""
      bootID: ""
      containerRuntimeVersion: ""
      kernelVersion: ""
      kubeProxyVersion: ""
      kubeletVersion: ""
      machineID: ""
      operatingSystem: ""
      osImage: ""
      systemUUID: ""
- apiVersion: v1
  kind: Node
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    name: worker
    resourceVersion: "232"
    uid: c0bb3b18-e812-4e82-88f5-a8293b6a5614
  spec:
    taints:
    - effect: NoSchedule
      key: node.kubernetes.io/not-ready
  status:
    addresses:
    - address: 198.51.100.30
      type: InternalIP
    daemonEndpoints:
      kubeletEndpoint:
        Port: 0
    nodeInfo:
      architecture: ""
      bootID: ""
      containerRuntimeVersion: ""
      kernelVersion: ""
      kubeProxyVersion: ""
      kubeletVersion: ""
      machineID: ""
      operatingSystem: ""
      osImage: ""
      systemUUID: ""
- apiVersion: v1
  kind: Service
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    name: dns
    namespace: default
    resourceVersion: "264"
    uid: 7e3a7832-d5be-4326-bc6e-6c04650b1bdd
  spec:
    allocateLoadBalancerNodePorts: true
    clusterIP: 10.96.0.183
    clusterIPs:
    - 10.96.0.183
    externalTrafficPolicy: Cluster
    internalTrafficPolicy: Cluster
    ipFamilies:
    - IPv4
    ipFamilyPolicy: SingleStack
    loadBalancerClass: vpp-maglev.io/maglev
    ports:
    - nodePort: 31251
      port: 53
      protocol: UDP
      targetPort: 53
    sessionAffinity: None
    type: LoadBalancer
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      reason: Accepted
      status: "True"
      type: vpp-maglev.io/Accepted
    - lastTransitionTime: "2026-12-20T03:33:06Z"
      message: in VPP on 1 of 1 nodes
      reason: Programmed
      status: "True"
      type: vpp-maglev.io/Programmed
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: no backend is up at a weight above 0
      reason: Down
      status: "False"
      type: vpp-maglev.io/Ready
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every share is within 20% of its weight
      reason: WeightsHonoured
      status: "True"
      type: vpp-maglev.io/WeightsHonoured
    loadBalancer:
      ingress:
      - ip: 192.0.2.64
        ipMode: VIP
- apiVersion: v1
  kind: Service
  metadata:
    creationTimestamp: "2026-12-20T03:32:50Z"
    labels:
      component: apiserver
      provider: kubernetes
    name: kubernetes
    namespace: default
    resourceVersion: "202"
    uid: 2f931ca7-1d37-4856-baf9-7a9b3c82c385
  spec:
    clusterIP: 10.96.0.1
    clusterIPs:
    - 10.96.0.1
    internalTrafficPolicy: Cluster
    ipFamilies:
    - IPv4
    ipFamilyPolicy: SingleStack
    ports:
    - name: https
      port: 443
      protocol: TCP
      targetPort: 45449
    sessionAffinity: None
    type: ClusterIP
  status:
    loadBalancer: {}
- apiVersion: vpp-maglev.io/v1alpha1
  kind: AddressPool
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    name: public
    resourceVersion: "247"
    uid: 772ed9b0-5b0b-4f27-a0af-7fe5c279a4dd
  spec:
    addresses:
    - 192.0.2.64/26
    autoAssign: true
    avoidEdgeAddresses: false
    nodeGroup: default
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: 'addresses assigned: 1'
      observedGeneration: 1
      reason: ResolvedRefs
      status: "True"
      type: ResolvedRefs
    observedGeneration: 1
- apiVersion: vpp-maglev.io/v1alpha1
  kind: Backend
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    labels:
      tier: spare
    name: spare
    namespace: default
    resourceVersion: "251"
    uid: 9899ac35-89e8-427e-a905-aac647429e7b
  spec:
    address: 198.51.100.20
    healthCheck: http
    state: Enabled
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every reference resolves
      observedGeneration: 1
      reason: ResolvedRefs
      status: "True"
      type: ResolvedRefs
    - lastTransitionTime: "2026-12-20T03:33:04Z"
      message: up on 0 of 1 nodes; down on lb-1
      observedGeneration: 1
      reason: Down
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every node follows the spec
      observedGeneration: 1
      reason: NotOverridden
      status: "False"
      type: Overridden
    nodesUp: 0/1
    observedGeneration: 1
    state: Down
- apiVersion: vpp-maglev.io/v1alpha1
  kind: Backend
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    name: web-1
    namespace: default
    resourceVersion: "257"
    uid: 8e887970-10a3-4542-af6f-e69a0b2bf79c
  spec:
    address: 198.51.100.10
    healthCheck: http
    state: Enabled
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every reference resolves
      observedGeneration: 1
      reason: ResolvedRefs
      status: "True"
      type: ResolvedRefs
    - lastTransitionTime: "2026-12-20T03:33:06Z"
      message: up on 0 of 1 nodes; down on lb-1
      observedGeneration: 1
      reason: Down
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every node follows the spec
      observedGeneration: 1
      reason: NotOverridden
      status: "False"
      type: Overridden
    nodesUp: 0/1
    observedGeneration: 1
    state: Down
- apiVersion: vpp-maglev.io/v1alpha1
  kind: Backend
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    name: web-2
    namespace: default
    resourceVersion: "256"
    uid: 9e16b4c1-ee4b-4413-a8c6-d2d8bf212822
  spec:
    address: 198.51.100.11
    healthCheck: http
    state: Enabled
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every reference resolves
      observedGeneration: 1
      reason: ResolvedRefs
      status: "True"
      type: ResolvedRefs
    - lastTransitionTime: "2026-12-20T03:33:06Z"
      message: up on 0 of 1 nodes; down on lb-1
      observedGeneration: 1
      reason: Down
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every node follows the spec
      observedGeneration: 1
      reason: NotOverridden
      status: "False"
      type: Overridden
    nodesUp: 0/1
    observedGeneration: 1
    state: Down
- apiVersion: vpp-maglev.io/v1alpha1
  kind: ConfigSlice
  metadata:
    creationTimestamp: "2026-12-20T03:33:03Z"
    generation: 1
    name: default-0
    resourceVersion: "238"
    uid: afba65e9-6b0f-410a-b344-c288c59d0baa
  spec:
    checksum: 71152bac1ea9142919923fc6dfa5ecf60433cc01c434382c236ebbf764ca8cf1
    content:
      backends:
      - addresses:
          spare.default: 198.51.100.20
          web-1.default: 198.51.100.10
          web-2.default: 198.51.100.11
        healthCheck: http.default
      - addresses:
          worker_ipv4.nodes: 198.51.100.30
        healthCheck: kube-proxy_healthz.nodes
      frontends:
        dns_udp-53_ipv4.default:
          address: 192.0.2.64
          buckets: 16384
          description: Service default/dns
          flushOnDown: true
          generation: 0
          pools:
          - name: nodes
            weights:
              worker_ipv4.nodes: 1
          port: 53
          protocol: UDP
          sinceRevision: 1
          srcIPSticky: false
          uid: 7e3a7832-d5be-4326-bc6e-6c04650b1bdd
        web.default:
          address: 192.0.2.1
          buckets: 16384
          description: Public web site
          flushOnDown: true
          generation: 1
          pools:
          - name: primary
            weights:
              web-1.default: 100
              web-2.default: 50
          - backendSelector:
              matchLabels:
                tier: spare
            listed: {}
            name: fallback
            weights:
              spare.default: 100
          port: 80
          protocol: TCP
          sinceRevision: 1
          srcIPSticky: false
          uid: aaf4f781-bf5a-4aa2-a546-e655d2559b51
      healthChecks:
        http.default:
          fall: 3
          fastInterval: 100ms
          interval: 500ms
          params:
            path: /healthz
            responseCode: 200-299
          port: 8080
          rise: 2
          timeout: 1s
          type: HTTP
        kube-proxy_healthz.nodes:
          fall: 3
          fastInterval: 500ms
          interval: 2s
          params:
            path: /healthz
          port: 10256
          rise: 2
          timeout: 2s
          type: HTTP
      outdated: false
    nodeGroup: default
    nodeGroupSpec:
      announce:
        table: 100
      healthChecker:
        transitionHistory: 5
      lb:
        flowTimeout: 40s
        startupMaxDelay: 10s
        startupMinDelay: 1s
        stickyBucketsPerCore: 65536
        syncInterval: 30s
      nodeSelector:
        matchLabels:
          vpp-maglev.io/balancer: "true"
    revision: 1
    revisions:
      default-0: 1
- apiVersion: vpp-maglev.io/v1alpha1
  kind: Frontend
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    name: web
    namespace: default
    resourceVersion: "258"
    uid: aaf4f781-bf5a-4aa2-a546-e655d2559b51
  spec:
    address: 192.0.2.1
    buckets: 16384
    description: Public web site
    flushOnDown: true
    nodeGroup: default
    pools:
    - backends:
      - name: web-1
        weight: 100
      - name: web-2
        weight: 50
      name: primary
    - backendSelector:
        matchLabels:
          tier: spare
      name: fallback
    port: 80
    protocol: TCP
    srcIPSticky: false
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every reference resolves
      observedGeneration: 1
      reason: ResolvedRefs
      status: "True"
      type: ResolvedRefs
    - lastTransitionTime: "2026-12-20T03:33:06Z"
      message: in VPP on 1 of 1 nodes
      observedGeneration: 1
      reason: Programmed
      status: "True"
      type: Programmed
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: no backend is up at a weight above 0
      observedGeneration: 1
      reason: Down
      status: "False"
      type: Ready
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every share is within 20% of its weight
      observedGeneration: 1
      reason: WeightsHonoured
      status: "True"
      type: WeightsHonoured
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: every node follows the spec
      observedGeneration: 1
      reason: NotOverridden
      status: "False"
      type: Overridden
    nodesProgrammed: 1/1
    observedGeneration: 1
    state: Down
- apiVersion: vpp-maglev.io/v1alpha1
  kind: HealthCheck
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    name: http
    namespace: default
    resourceVersion: "246"
    uid: 348ae0ce-0ac4-408f-a3af-f78847e73a4e
  spec:
    fall: 3
    fastInterval: 100ms
    interval: 500ms
    params:
      path: /healthz
      responseCode: 200-299
    port: 8080
    rise: 2
    timeout: 1s
    type: HTTP
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    observedGeneration: 1
- apiVersion: vpp-maglev.io/v1alpha1
  kind: NodeConfig
  metadata:
    creationTimestamp: "2026-12-20T03:33:03Z"
    generation: 1
    name: lb-1
    resourceVersion: "259"
    uid: 5e813ca9-2a49-44b6-8c13-64654c75aa74
  spec:
    announce:
      table: 100
    healthChecker:
      transitionHistory: 5
    lb:
      flowTimeout: 40s
      ipv4SrcAddress: 203.0.113.2
      startupMaxDelay: 10s
      startupMinDelay: 1s
      stickyBucketsPerCore: 65536
      syncInterval: 30s
    nodeGroup: default
    retained: false
    sinceRevision: 1
    slices:
    - default-0
  status:
    agent:
      backends:
        usual: Down
      frontends:
        usual: Down
      lease: default/maglevd-lb-1
      phase: Done
      routes:
        announced: 0
        table: 100
        withheld: 2
      vppConnected: true
      vppVersion: 26.10-rc0~374-gb575ec2c56d
      vppWeighted: true
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:04Z"
      message: NodeGroup "default" selects the node
      observedGeneration: 1
      reason: Selected
      status: "True"
      type: Selected
    - lastTransitionTime: "2026-12-20T03:33:06Z"
      message: the agent renews its Lease
      observedGeneration: 1
      reason: Fresh
      status: "True"
      type: Fresh
    - lastTransitionTime: "2026-12-20T03:33:06Z"
      message: the agent keeps VPP in sync
      observedGeneration: 1
      reason: Ready
      status: "True"
      type: Ready
    - lastTransitionTime: "2026-12-20T03:33:04Z"
      message: VPP can forward for no address
      observedGeneration: 1
      reason: NoRoutes
      status: "False"
      type: Announced
    frontends: 2
    nodeGroup: default
    observedGeneration: 1
    programmed: 2
    revision: 1
- apiVersion: vpp-maglev.io/v1alpha1
  kind: NodeGroup
  metadata:
    creationTimestamp: "2026-12-20T03:32:55Z"
    generation: 1
    name: default
    resourceVersion: "242"
    uid: b51037f4-66ea-462b-97de-46e209800cee
  spec:
    announce:
      table: 100
    healthChecker:
      transitionHistory: 5
    lb:
      flowTimeout: 40s
      startupMaxDelay: 10s
      startupMinDelay: 1s
      stickyBucketsPerCore: 65536
      syncInterval: 30s
    nodeSelector:
      matchLabels:
        vpp-maglev.io/balancer: "true"
  status:
    conditions:
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: the spec is valid
      observedGeneration: 1
      reason: Accepted
      status: "True"
      type: Accepted
    - lastTransitionTime: "2026-12-20T03:33:03Z"
      message: 'nodes selected: 1'
      observedGeneration: 1
      reason: ResolvedRefs
      status: "True"
      type: ResolvedRefs
    observedGeneration: 1
kind: List
metadata:
  resourceVersion: ""
