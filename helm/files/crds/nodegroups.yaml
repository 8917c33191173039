# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "nodegroups.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "NodeGroup"
    categories:
    - "maglev"
    plural: "nodegroups"
    shortNames:
    - "mng"
    singular: "nodegroup"
  scope: "Cluster"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".status.conditions[?(@.type=='Accepted')].status"
      name: "Accepted"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='ResolvedRefs')].status"
      name: "ResolvedRefs"
      type: "string"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "Balancer nodes that serve the same Frontends with the same settings."
        properties:
          spec:
            description: "Which nodes belong to the group, and what they may serve."
            properties:
              allowedBackends:
                description: "The CIDRs that Backends may be in. If absent, any but\
                  \ loopback, link-local, multicast and unspecified addresses."
                items:
                  maxLength: 49
                  type: "string"
                  x-kubernetes-validations:
                  - message: "must be a CIDR such as 192.0.2.0/24"
                    rule: "isCIDR(self)"
                maxItems: 256
                minItems: 1
                type: "array"
                x-kubernetes-list-type: "atomic"
              allowedVIPs:
                description: "The CIDRs that Frontends may take addresses from. If\
                  \ absent, any but loopback, link-local, multicast and unspecified\
                  \ addresses."
                items:
                  maxLength: 49
                  type: "string"
                  x-kubernetes-validations:
                  - message: "must be a CIDR such as 192.0.2.0/24"
                    rule: "isCIDR(self)"
                maxItems: 256
                minItems: 1
                type: "array"
                x-kubernetes-list-type: "atomic"
              announce:
                description: "Routes to the addresses that a node can serve, for BIRD\
                  \ or FRR to export."
                properties:
                  table:
                    description: "The kernel routing table, in healthChecker.netns\
                      \ if that is set. Agents need CAP_NET_ADMIN for it. If absent,\
                      \ they keep no routes."
                    maximum: 2.147483647E9
                    minimum: 1.0
                    type: "integer"
                    x-kubernetes-validations:
                    - message: "must not be 253, 254 or 255, which the host routes\
                        \ its own traffic by"
                      rule: "self < 253 || self > 255"
                type: "object"
              healthChecker:
                default: {}
                description: "Settings for all health checks."
                properties:
                  netns:
                    description: "The network namespace to probe from, by its name\
                      \ under /var/run/netns. Defaults to the agent's own."
                    maxLength: 255
                    pattern: "^[^/\\x00-\\x1f\\x7f]*$"
                    type: "string"
                  transitionHistory:
                    default: 5
                    description: "How many state changes each backend remembers."
                    maximum: 10000.0
                    minimum: 1.0
                    type: "integer"
                type: "object"
              lb:
                default: {}
                description: "Settings for VPP's lb plugin, and for when agents write\
                  \ to it."
                properties:
                  flowTimeout:
                    default: "40s"
                    description: "How long an idle flow keeps its backend: whole seconds\
                      \ from 1s to 24h."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                    x-kubernetes-validations:
                    - message: "must be whole seconds from 1s to 24h"
                      rule: "duration(self) >= duration('1s') && duration(self) <=\
                        \ duration('24h') && int(duration(self)) % 1000000000 == 0"
                    - message: "must be a duration such as 0s or 5s, at most 8760h"
                      rule: "duration(self) <= duration('8760h')"
                  ipv4SrcAddress:
                    description: "The source of GRE packets to IPv4 backends. A Node's\
                      \ annotation vpp-maglev.io/ipv4-src-address overrides it. Defaults\
                      \ to the Node's InternalIP."
                    maxLength: 45
                    type: "string"
                    x-kubernetes-validations:
                    - message: "must be an IPv4 address"
                      rule: "isIP(self) && ip(self).family() == 4"
                  ipv6SrcAddress:
                    description: "The source of GRE packets to IPv6 backends. A Node's\
                      \ annotation vpp-maglev.io/ipv6-src-address overrides it. Defaults\
                      \ to the Node's InternalIP."
                    maxLength: 45
                    type: "string"
                    x-kubernetes-validations:
                    - message: "must be an IPv6 address"
                      rule: "isIP(self) && ip(self).family() == 6"
                  startupMaxDelay:
                    default: "30s"
                    description: "How long a starting agent waits, at most, for a\
                      \ frontend's first probe results."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                    x-kubernetes-validations:
                    - message: "must be a duration such as 0s or 5s, at most 8760h"
                      rule: "duration(self) <= duration('8760h')"
                  startupMinDelay:
                    default: "5s"
                    description: "How long a starting agent leaves VPP alone."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                    x-kubernetes-validations:
                    - message: "must be a duration such as 0s or 5s, at most 8760h"
                      rule: "duration(self) <= duration('8760h')"
                  stickyBucketsPerCore:
                    default: 65536
                    description: "The size of each VPP worker's flow table: a power\
                      \ of two, at most 67108864."
                    type: "integer"
                    x-kubernetes-validations:
                    - message: "must be a power of two, at most 67108864"
                      rule: "self in [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024,\
                        \ 2048, 4096, 8192, 16384, 32768, 65536, 131072, 262144, 524288,\
                        \ 1048576, 2097152, 4194304, 8388608, 16777216, 33554432,\
                        \ 67108864]"
                  syncInterval:
                    default: "30s"
                    description: "How often all of VPP's lb state is compared with\
                      \ the config."
                    maxLength: 64
                    pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                    type: "string"
                    x-kubernetes-validations:
                    - message: "must be a duration such as 500ms or 2s, above 0 and\
                        \ at most 8760h"
                      rule: "duration(self) > duration('0s') && duration(self) <=\
                        \ duration('8760h')"
                type: "object"
                x-kubernetes-validations:
                - message: "startupMaxDelay must be at least startupMinDelay"
                  rule: "!has(self.startupMinDelay) || !has(self.startupMaxDelay)\
                    \ || duration(self.startupMinDelay) <= duration(self.startupMaxDelay)"
              nodeSelector:
                description: "The group's Nodes; all Nodes if absent or empty. A Node\
                  \ that two groups match belongs to the older."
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
                    description: "Labels that must all be present, with these values."
                    maxProperties: 64
                    type: "object"
                type: "object"
                x-kubernetes-map-type: "atomic"
            type: "object"
          status:
            description: "What the operator made of the spec."
            properties:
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
              observedGeneration:
                description: "The metadata.generation that this status describes."
                format: "int64"
                minimum: 0.0
                type: "integer"
            type: "object"
        required:
        - "spec"
        type: "object"
        x-kubernetes-validations:
        - message: "the name must be at most 63 characters"
          rule: "size(self.metadata.name) <= 63"
    served: true
    storage: true
    subresources:
      status: {}
