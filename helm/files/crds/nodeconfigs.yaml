# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "nodeconfigs.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "NodeConfig"
    categories:
    - "maglev"
    plural: "nodeconfigs"
    shortNames:
    - "mnc"
    singular: "nodeconfig"
  scope: "Cluster"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.nodeGroup"
      name: "Group"
      type: "string"
    - jsonPath: ".spec.retained"
      name: "Retained"
      type: "boolean"
    - jsonPath: ".status.agent.phase"
      name: "Warmup"
      type: "string"
    - jsonPath: ".status.agent.vppVersion"
      name: "VPP"
      type: "string"
    - jsonPath: ".status.agent.vppConnected"
      name: "Connected"
      type: "boolean"
    - jsonPath: ".status.conditions[?(@.type=='Fresh')].status"
      name: "Fresh"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Ready')].status"
      name: "Ready"
      type: "string"
    - jsonPath: ".status.frontends"
      name: "Frontends"
      type: "integer"
    - jsonPath: ".status.programmed"
      name: "Programmed"
      type: "integer"
    - jsonPath: ".status.conditions[?(@.type=='Ready')].reason"
      name: "Reason"
      type: "string"
    - jsonPath: ".status.agent.routes.announced"
      name: "Routes"
      priority: 1
      type: "integer"
    - jsonPath: ".status.conditions[?(@.type=='Announced')].reason"
      name: "Announced"
      priority: 1
      type: "string"
    - jsonPath: ".status.revision"
      name: "Revision"
      priority: 1
      type: "integer"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "The settings of the Node of the same name, and the ConfigSlices\
          \ that it serves. The operator writes the spec, and the node's agent the\
          \ status."
        properties:
          spec:
            description: "What the node is to serve."
            properties:
              announce:
                description: "Where the node keeps its routes."
                properties:
                  table:
                    description: "The kernel routing table, in healthChecker.netns\
                      \ if that is set. Agents need CAP_NET_ADMIN for it. If absent,\
                      \ they keep no routes."
                    maximum: 2.147483647E9
                    minimum: 1.0
                    type: "integer"
                type: "object"
              drained:
                description: "True while the Node's annotation vpp-maglev.io/drain\
                  \ withdraws its routes."
                type: "boolean"
              healthChecker:
                description: "Settings for all health checks."
                properties:
                  netns:
                    description: "The network namespace to probe from, by its name\
                      \ under /var/run/netns. Defaults to the agent's own."
                    maxLength: 255
                    pattern: "^[^/\\x00-\\x1f\\x7f]*$"
                    type: "string"
                  transitionHistory:
                    description: "How many state changes each backend remembers."
                    maximum: 10000.0
                    minimum: 1.0
                    type: "integer"
                type: "object"
              lb:
                description: "Settings for VPP's lb plugin, with this node's source\
                  \ addresses."
                properties:
                  flowTimeout:
                    description: "How long an idle flow keeps its backend: whole seconds\
                      \ from 1s to 24h."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                  ipv4SrcAddress:
                    description: "The source of GRE packets to IPv4 backends. A Node's\
                      \ annotation vpp-maglev.io/ipv4-src-address overrides it. Defaults\
                      \ to the Node's InternalIP."
                    maxLength: 45
                    type: "string"
                  ipv6SrcAddress:
                    description: "The source of GRE packets to IPv6 backends. A Node's\
                      \ annotation vpp-maglev.io/ipv6-src-address overrides it. Defaults\
                      \ to the Node's InternalIP."
                    maxLength: 45
                    type: "string"
                  startupMaxDelay:
                    description: "How long a starting agent waits, at most, for a\
                      \ frontend's first probe results."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                  startupMinDelay:
                    description: "How long a starting agent leaves VPP alone."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                  stickyBucketsPerCore:
                    description: "The size of each VPP worker's flow table: a power\
                      \ of two, at most 67108864."
                    type: "integer"
                  syncInterval:
                    description: "How often all of VPP's lb state is compared with\
                      \ the config."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                type: "object"
              longFlowTimeout:
                description: "The flow timeout, if it is above 120s. lb.flowTimeout\
                  \ is then 120s, the most that older agents accept."
                maxLength: 64
                type: "string"
              nodeGroup:
                description: "The NodeGroup whose Frontends the node serves."
                maxLength: 253
                type: "string"
              released:
                description: "Yours to set on a retained node: true makes its agent\
                  \ remove every VIP. The operator clears it when a group selects\
                  \ the Node again."
                type: "boolean"
              retained:
                description: "True if the group no longer selects the Node, or either\
                  \ is gone. The node goes on serving the group until it is released."
                type: "boolean"
              sinceRevision:
                description: "The group's revision when the node joined it. The agent\
                  \ does not act on earlier ones."
                format: "int64"
                type: "integer"
              slices:
                description: "The ConfigSlices that together hold the node's frontends."
                items:
                  type: "string"
                minItems: 1
                type: "array"
                x-kubernetes-list-type: "atomic"
            required:
            - "nodeGroup"
            - "retained"
            - "healthChecker"
            - "lb"
            - "slices"
            - "sinceRevision"
            type: "object"
            x-kubernetes-map-type: "atomic"
          status:
            description: "What the node's agent last reported."
            properties:
              agent:
                description: "How the agent, its VPP and its backends are doing."
                properties:
                  backendProblems:
                    description: "Why backends are down, not probed, or out of VPP's\
                      \ reach."
                    items:
                      properties:
                        backends:
                          description: "The backends, as name.namespace; only the\
                            \ first if they are many."
                          items:
                            type: "string"
                          type: "array"
                          x-kubernetes-list-type: "atomic"
                        message:
                          description: "The cause, for people."
                          maxLength: 512
                          type: "string"
                        reason:
                          description: "Unreachable if VPP cannot send to them, NotSent\
                            \ if their probes cannot leave the node, or Down."
                          maxLength: 32
                          type: "string"
                      required:
                      - "reason"
                      - "message"
                      - "backends"
                      type: "object"
                    maxItems: 32
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  backends:
                    description: "Each backend's state: Up, Down, Paused, Disabled\
                      \ or Unknown."
                    properties:
                      exceptions:
                        additionalProperties:
                          items:
                            type: "string"
                          type: "array"
                        description: "The others, as name.namespace, by state."
                        type: "object"
                      usual:
                        description: "The state of all that are not listed. Absent\
                          \ if the exceptions were too many to list."
                        maxLength: 32
                        type: "string"
                    type: "object"
                  frontends:
                    description: "Each frontend's active pool, as Pool0 to Pool15,\
                      \ or FailOpen0 to FailOpen15 while it fails open; or else NoRoute,\
                      \ Down or Unknown."
                    properties:
                      exceptions:
                        additionalProperties:
                          items:
                            type: "string"
                          type: "array"
                        description: "The others, as name.namespace, by state."
                        type: "object"
                      usual:
                        description: "The state of all that are not listed. Absent\
                          \ if the exceptions were too many to list."
                        maxLength: 32
                        type: "string"
                    type: "object"
                  lease:
                    description: "The Lease that the agent renews, as namespace/name.\
                      \ Absent if it may not write one."
                    maxLength: 320
                    type: "string"
                  overriddenBackends:
                    description: "The first 256 backends with a state that was set\
                      \ on this node."
                    items:
                      type: "string"
                    maxItems: 256
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  overriddenFrontends:
                    description: "The first 256 frontends with a weight that was set\
                      \ on this node."
                    items:
                      type: "string"
                    maxItems: 256
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  phase:
                    description: "The warmup phase: HandsOff, Releasing or Done."
                    maxLength: 32
                    type: "string"
                  routes:
                    description: "The node's routes. Absent without announce.table\
                      \ or a drain."
                    properties:
                      announced:
                        description: "How many addresses have a route."
                        minimum: 0.0
                        type: "integer"
                      drainedBy:
                        description: "What drains the node: Annotation, Command or\
                          \ Both. Absent if nothing does."
                        maxLength: 32
                        type: "string"
                      error:
                        description: "Why the table is not as it should be."
                        maxLength: 1024
                        type: "string"
                      table:
                        description: "The kernel routing table that the agent keeps."
                        type: "integer"
                      withheld:
                        description: "How many of the frontends' addresses have none."
                        minimum: 0.0
                        type: "integer"
                    required:
                    - "announced"
                    - "withheld"
                    type: "object"
                  vppAddresses:
                    description: "The first 256 addresses of VPP's interfaces. A Node\
                      \ whose InternalIP is among them is no backend of Services."
                    items:
                      type: "string"
                    maxItems: 256
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  vppConnected:
                    description: "Whether the agent is connected to VPP."
                    type: "boolean"
                  vppVersion:
                    description: "The version of the VPP that it is connected to."
                    maxLength: 64
                    type: "string"
                  vppWeighted:
                    description: "Whether that VPP has weights."
                    type: "boolean"
                  warnings:
                    description: "Trouble with VPP that concerns the node as a whole."
                    items:
                      type: "string"
                    maxItems: 16
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                required:
                - "phase"
                - "vppConnected"
                - "frontends"
                - "backends"
                type: "object"
              conditions:
                description: "From the operator: Selected, Fresh, Ready and, with\
                  \ routes, Announced."
                items:
                  properties:
                    lastTransitionTime:
                      description: "When status last changed."
                      format: "date-time"
                      type: "string"
                    message:
                      description: "The cause, for people."
                      maxLength: 32768
                      type: "string"
                    observedGeneration:
                      description: "The metadata.generation that this condition describes."
                      format: "int64"
                      minimum: 0.0
                      type: "integer"
                    reason:
                      description: "The cause, as one word for programs."
                      maxLength: 1024
                      minLength: 1
                      type: "string"
                    status:
                      description: "True, False or Unknown."
                      maxLength: 7
                      pattern: "^(True|False|Unknown)$"
                      type: "string"
                    type:
                      description: "The aspect that this condition describes."
                      maxLength: 316
                      minLength: 1
                      type: "string"
                  required:
                  - "type"
                  - "status"
                  - "reason"
                  - "message"
                  - "lastTransitionTime"
                  type: "object"
                maxItems: 16
                type: "array"
                x-kubernetes-list-map-keys:
                - "type"
                x-kubernetes-list-type: "map"
              frontends:
                description: "How many frontends those slices hold."
                minimum: 0.0
                type: "integer"
              nodeGroup:
                description: "The NodeGroup that revision belongs to."
                maxLength: 253
                type: "string"
              observedGeneration:
                description: "The metadata.generation that the agent runs."
                format: "int64"
                minimum: 0.0
                type: "integer"
              programmed:
                description: "How many of them VPP holds as configured."
                minimum: 0.0
                type: "integer"
              revision:
                description: "The highest revision among the ConfigSlices that the\
                  \ agent runs."
                format: "int64"
                minimum: 0.0
                type: "integer"
              unprogrammed:
                description: "The first 256 of the others, failures first."
                items:
                  properties:
                    message:
                      description: "The cause, for people."
                      maxLength: 1024
                      type: "string"
                    name:
                      description: "The frontend, as name.namespace."
                      maxLength: 512
                      type: "string"
                    reason:
                      description: "Pending, Refused or NoSourceAddress."
                      maxLength: 64
                      type: "string"
                  required:
                  - "name"
                  - "reason"
                  - "message"
                  type: "object"
                maxItems: 256
                type: "array"
                x-kubernetes-list-map-keys:
                - "name"
                x-kubernetes-list-type: "map"
            required:
            - "observedGeneration"
            - "nodeGroup"
            - "revision"
            - "frontends"
            - "programmed"
            type: "object"
        required:
        - "spec"
        type: "object"
    served: true
    storage: true
    subresources:
      status: {}
