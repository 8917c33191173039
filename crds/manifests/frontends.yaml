# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "frontends.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "Frontend"
    categories:
    - "maglev"
    plural: "frontends"
    shortNames:
    - "mfe"
    singular: "frontend"
  scope: "Namespaced"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.address"
      name: "Address"
      type: "string"
    - jsonPath: ".spec.protocol"
      name: "Protocol"
      type: "string"
    - jsonPath: ".spec.port"
      name: "Port"
      type: "integer"
    - jsonPath: ".status.state"
      name: "State"
      type: "string"
    - jsonPath: ".status.activePool"
      name: "Pool"
      type: "string"
    - jsonPath: ".status.nodesProgrammed"
      name: "Nodes"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Ready')].status"
      name: "Ready"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Ready')].reason"
      name: "Reason"
      type: "string"
    - jsonPath: ".spec.nodeGroup"
      name: "Group"
      priority: 1
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Accepted')].status"
      name: "Accepted"
      priority: 1
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='ResolvedRefs')].status"
      name: "ResolvedRefs"
      priority: 1
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Programmed')].status"
      name: "Programmed"
      priority: 1
      type: "string"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "A virtual address, or one port of it, and the pools of Backends\
          \ that serve it."
        properties:
          spec:
            description: "The traffic to take, and where to send it."
            properties:
              address:
                description: "The virtual IPv4 or IPv6 address."
                maxLength: 45
                type: "string"
                x-kubernetes-validations:
                - message: "must be an IP address, without a prefix length"
                  rule: "isIP(self)"
              buckets:
                default: 16384
                description: "The size of the Maglev table: a power of two from 64\
                  \ to 65536. A change recreates the VIP."
                type: "integer"
                x-kubernetes-validations:
                - message: "must be a power of two from 64 to 65536"
                  rule: "self in [64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384,\
                    \ 32768, 65536]"
              description:
                description: "Free text for people."
                maxLength: 1024
                type: "string"
              drainTimeout:
                description: "How long a backend keeps its flows once it gets no new\
                  \ ones, such as 5m. If absent, only a backend that is removed from\
                  \ a UDP or sticky frontend loses them, after the shorter of flowTimeout\
                  \ and 40s."
                maxLength: 64
                pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                type: "string"
                x-kubernetes-validations:
                - message: "must be a duration such as 0s or 5s, at most 8760h"
                  rule: "duration(self) <= duration('8760h')"
              failOpen:
                description: "Whether the backends that served last go on serving\
                  \ when none is up. Defaults to false."
                type: "boolean"
              flushOnDown:
                default: true
                description: "Whether the flows of a backend that goes down are moved\
                  \ at once."
                type: "boolean"
              nodeGroup:
                default: "default"
                description: "The NodeGroup whose nodes serve this frontend."
                maxLength: 253
                pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$"
                type: "string"
              pools:
                description: "Failover tiers, most preferred first. The first with\
                  \ a backend that is up and has weight serves. All backends must\
                  \ be of one address family."
                items:
                  properties:
                    backendSelector:
                      description: "Adds the Backends in this namespace whose labels\
                        \ match, at weight 100 unless backends lists them too. An\
                        \ empty selector matches all."
                      properties:
                        matchExpressions:
                          description: "Requirements that must all hold."
                          items:
                            properties:
                              key:
                                description: "The label's key."
                                maxLength: 317
                                minLength: 1
                                type: "string"
                              operator:
                                description: "How the label relates to values."
                                enum:
                                - "DoesNotExist"
                                - "Exists"
                                - "In"
                                - "NotIn"
                                type: "string"
                              values:
                                description: "The values for In and NotIn."
                                items:
                                  maxLength: 63
                                  pattern: "^([A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?)?$"
                                  type: "string"
                                maxItems: 256
                                type: "array"
                                x-kubernetes-list-type: "atomic"
                            required:
                            - "key"
                            - "operator"
                            type: "object"
                            x-kubernetes-validations:
                            - message: "In and NotIn need values; Exists and DoesNotExist\
                                \ take none"
                              rule: "(self.operator in ['In', 'NotIn']) == (has(self.values)\
                                \ && size(self.values) > 0)"
                          maxItems: 64
                          type: "array"
                          x-kubernetes-list-type: "atomic"
                        matchLabels:
                          additionalProperties:
                            maxLength: 63
                            pattern: "^([A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?)?$"
                            type: "string"
                          description: "Labels that must all be present, with these\
                            \ values."
                          maxProperties: 64
                          type: "object"
                      type: "object"
                      x-kubernetes-map-type: "atomic"
                    backends:
                      description: "Backends in this namespace, by name."
                      items:
                        properties:
                          name:
                            description: "The name of a Backend."
                            maxLength: 253
                            pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$"
                            type: "string"
                          weight:
                            default: 100
                            description: "Its share of new flows, relative to the\
                              \ rest of the pool. 0 gives it none."
                            maximum: 100.0
                            minimum: 0.0
                            type: "integer"
                        required:
                        - "name"
                        type: "object"
                      maxItems: 2048
                      type: "array"
                      x-kubernetes-list-map-keys:
                      - "name"
                      x-kubernetes-list-type: "map"
                    name:
                      description: "The pool's name, unique in its frontend."
                      maxLength: 63
                      minLength: 1
                      type: "string"
                  required:
                  - "name"
                  type: "object"
                  x-kubernetes-validations:
                  - message: "a pool needs backends or a backendSelector"
                    rule: "has(self.backends) && size(self.backends) > 0 || has(self.backendSelector)"
                maxItems: 16
                minItems: 1
                type: "array"
                x-kubernetes-list-type: "atomic"
                x-kubernetes-validations:
                - message: "pool names must be unique"
                  rule: "self.all(a, self.exists_one(b, a.name == b.name))"
              port:
                description: "The port. Without one, the frontend takes all traffic\
                  \ to its address."
                maximum: 65535.0
                minimum: 1.0
                type: "integer"
              protocol:
                description: "The protocol. Without a port, VPP matches every protocol\
                  \ whatever this says."
                enum:
                - "TCP"
                - "UDP"
                type: "string"
              srcIPSticky:
                default: false
                description: "Whether all flows of one client address go to one backend.\
                  \ A change recreates the VIP."
                type: "boolean"
            required:
            - "address"
            - "pools"
            type: "object"
            x-kubernetes-validations:
            - message: "a port needs a protocol"
              rule: "!has(self.port) || has(self.protocol)"
          status:
            description: "What the operator made of the spec."
            properties:
              activePool:
                description: "The pool that gets new flows; several if the nodes disagree."
                maxLength: 1024
                type: "string"
              conditions:
                description: "Accepted on every kind, and ResolvedRefs on all but\
                  \ HealthCheck. Ready and Overridden on a Backend or Frontend; Programmed\
                  \ and WeightsHonoured on a Frontend. A paused, disabled or unused\
                  \ Backend has InService in place of Ready."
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
              nodesProgrammed:
                description: "How many of the group's nodes have this generation in\
                  \ VPP, such as 2/3."
                maxLength: 32
                type: "string"
              observedGeneration:
                description: "The metadata.generation that this status describes."
                format: "int64"
                minimum: 0.0
                type: "integer"
              state:
                description: "What the nodes say: Up, Down, Unknown, or Mixed if they\
                  \ disagree. A Frontend can also be Unserved, and a Backend Paused,\
                  \ Disabled or Unused."
                maxLength: 32
                type: "string"
            type: "object"
        required:
        - "spec"
        type: "object"
    served: true
    storage: true
    subresources:
      status: {}
