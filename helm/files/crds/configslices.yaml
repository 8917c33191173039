# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "configslices.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "ConfigSlice"
    categories:
    - "maglev"
    plural: "configslices"
    shortNames:
    - "mcs"
    singular: "configslice"
  scope: "Cluster"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.nodeGroup"
      name: "Group"
      type: "string"
    - jsonPath: ".spec.revision"
      name: "Revision"
      type: "integer"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "Resolved frontends with their backends and checks, shared by\
          \ the nodes of a group. Written by the operator; agents ignore one that\
          \ anything else has changed."
        properties:
          spec:
            description: "One part of a node group's config."
            properties:
              checksum:
                description: "The SHA-256 of the rest of the spec, as compact JSON\
                  \ with sorted keys."
                maxLength: 64
                type: "string"
              content:
                description: "All frontends of some addresses, with all that they\
                  \ refer to."
                properties:
                  backends:
                    description: "The backends of those frontends, grouped by what\
                      \ they have in common."
                    items:
                      properties:
                        addresses:
                          additionalProperties:
                            type: "string"
                          description: "Addresses by name.namespace."
                          type: "object"
                        healthCheck:
                          description: "The backends' check. They are static without\
                            \ one."
                          type: "string"
                        state:
                          description: "The backends' state. Enabled if absent."
                          enum:
                          - "Disabled"
                          - "Enabled"
                          - "Paused"
                          type: "string"
                      required:
                      - "addresses"
                      type: "object"
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  frontends:
                    additionalProperties:
                      properties:
                        address:
                          description: "The virtual address."
                          type: "string"
                        buckets:
                          description: "The size of the Maglev table."
                          type: "integer"
                        description:
                          description: "Free text for people."
                          type: "string"
                        flushOnDown:
                          description: "Whether the flows of a backend that goes down\
                            \ are moved at once."
                          type: "boolean"
                        generation:
                          description: "The metadata.generation that this came from."
                          format: "int64"
                          type: "integer"
                        options:
                          description: "What happens when backends fail or leave.\
                            \ The defaults if absent."
                          properties:
                            drainTimeout:
                              description: "How long a backend keeps its flows once\
                                \ it gets no new ones."
                              type: "string"
                            failOpen:
                              description: "Which backends serve when none is up:\
                                \ those that served last, or those whose host answers\
                                \ at all. None if absent."
                              enum:
                              - "Answering"
                              - "LastServing"
                              type: "string"
                          type: "object"
                        pools:
                          description: "Failover tiers, most preferred first."
                          items:
                            properties:
                              backendSelector:
                                description: "The pool's selector, which the operator\
                                  \ still follows while a later edit is refused."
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
                                    maxItems: 64
                                    type: "array"
                                    x-kubernetes-list-type: "atomic"
                                  matchLabels:
                                    additionalProperties:
                                      maxLength: 63
                                      pattern: "^([A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?)?$"
                                      type: "string"
                                    description: "Labels that must all be present,\
                                      \ with these values."
                                    maxProperties: 64
                                    type: "object"
                                type: "object"
                                x-kubernetes-map-type: "atomic"
                              listed:
                                additionalProperties:
                                  type: "integer"
                                description: "The weights that the pool lists, if\
                                  \ they differ from weights. The operator still looks\
                                  \ for those backends while a later edit is refused."
                                type: "object"
                              name:
                                description: "The pool's name."
                                type: "string"
                              weights:
                                additionalProperties:
                                  type: "integer"
                                description: "Weights by backend."
                                type: "object"
                            required:
                            - "name"
                            - "weights"
                            type: "object"
                          type: "array"
                          x-kubernetes-list-type: "atomic"
                        port:
                          description: "The port; all ports if absent."
                          type: "integer"
                        protocol:
                          description: "The protocol."
                          enum:
                          - "TCP"
                          - "UDP"
                          type: "string"
                        sinceRevision:
                          description: "The group's first revision with that generation."
                          format: "int64"
                          type: "integer"
                        srcIPSticky:
                          description: "Whether all flows of one client address go\
                            \ to one backend."
                          type: "boolean"
                        uid:
                          description: "The metadata.uid of the resource that this\
                            \ came from."
                          type: "string"
                      required:
                      - "uid"
                      - "generation"
                      - "sinceRevision"
                      - "description"
                      - "address"
                      - "srcIPSticky"
                      - "flushOnDown"
                      - "buckets"
                      - "pools"
                      type: "object"
                    description: "Frontends in their last accepted form, by name.namespace."
                    type: "object"
                  healthChecks:
                    additionalProperties:
                      description: "What to send, how often, and what counts as healthy."
                      properties:
                        downInterval:
                          description: "The interval while the backend is fully down.\
                            \ Defaults to interval."
                          maxLength: 64
                          pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μ\
                            s|ms|s|m|h))+)$"
                          type: "string"
                        fall:
                          description: "How many failures in a row take a backend\
                            \ down."
                          maximum: 1000000.0
                          minimum: 1.0
                          type: "integer"
                        fastInterval:
                          description: "The interval while the backend is unknown,\
                            \ or on its way up or down. Defaults to interval."
                          maxLength: 64
                          pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μ\
                            s|ms|s|m|h))+)$"
                          type: "string"
                        interval:
                          description: "The time from the start of one probe to the\
                            \ start of the next while the backend is fully up, such\
                            \ as 2s."
                          maxLength: 64
                          pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μ\
                            s|ms|s|m|h))+)$"
                          type: "string"
                        params:
                          description: "Settings for HTTP and TLS."
                          properties:
                            caCertificate:
                              description: "With TLS, the authorities to trust, in\
                                \ PEM. Defaults to those of the agent's system."
                              maxLength: 32768
                              pattern: "-----BEGIN CERTIFICATE-----"
                              type: "string"
                            host:
                              description: "The Host header. Defaults to the backend's\
                                \ address."
                              maxLength: 261
                              pattern: "^[!-~]+$"
                              type: "string"
                            insecureSkipVerify:
                              description: "With TLS, whether to accept any certificate.\
                                \ Defaults to false."
                              type: "boolean"
                            path:
                              description: "The path to GET, such as /healthz. Required\
                                \ for HTTP and HTTPS."
                              maxLength: 4096
                              pattern: "^/[^\\x00-\\x1f\\x7f]*$"
                              type: "string"
                            responseCode:
                              anyOf:
                              - type: "integer"
                              - type: "string"
                              description: "The status that passes, such as 200, or\
                                \ a range such as 200-299. Defaults to 200."
                              maximum: 999.0
                              minimum: 100.0
                              pattern: "^[1-9][0-9]{2}(-[1-9][0-9]{2})?$"
                              x-kubernetes-int-or-string: true
                            responseRegexp:
                              description: "A Go (RE2) expression that must match\
                                \ somewhere in the body."
                              maxLength: 4096
                              type: "string"
                            serverName:
                              description: "With TLS, the name to ask for and verify.\
                                \ Defaults to host, then to the backend's address."
                              maxLength: 254
                              pattern: "^[!-~]+$"
                              type: "string"
                            ssl:
                              description: "Whether a TCP check also completes a TLS\
                                \ handshake. Defaults to false."
                              type: "boolean"
                          type: "object"
                        port:
                          description: "The port to probe. Required unless type is\
                            \ ICMP."
                          maximum: 65535.0
                          minimum: 1.0
                          type: "integer"
                        probeIPv4Src:
                          description: "The address to probe IPv4 backends from. The\
                            \ kernel chooses by default."
                          maxLength: 45
                          type: "string"
                        probeIPv6Src:
                          description: "The address to probe IPv6 backends from. The\
                            \ kernel chooses by default."
                          maxLength: 45
                          type: "string"
                        rise:
                          description: "How many passes in a row bring a backend up."
                          maximum: 1000000.0
                          minimum: 1.0
                          type: "integer"
                        timeout:
                          description: "How long a probe may take before it fails."
                          maxLength: 64
                          pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μ\
                            s|ms|s|m|h))+)$"
                          type: "string"
                        type:
                          description: "ICMP sends an echo request, TCP connects,\
                            \ and HTTP and HTTPS send a GET."
                          enum:
                          - "HTTP"
                          - "HTTPS"
                          - "ICMP"
                          - "TCP"
                          type: "string"
                      required:
                      - "type"
                      - "interval"
                      - "timeout"
                      type: "object"
                    description: "The checks of those backends in their last valid\
                      \ form, by name.namespace."
                    type: "object"
                  outdated:
                    description: "True if backends and checks are in earlier forms,\
                      \ because the present ones are too large. They then yield to\
                      \ those of other slices."
                    type: "boolean"
                required:
                - "frontends"
                - "backends"
                - "healthChecks"
                - "outdated"
                type: "object"
              nodeGroup:
                description: "The NodeGroup whose nodes serve this slice."
                maxLength: 253
                type: "string"
              nodeGroupSpec:
                description: "The group's last valid spec, which stays in use if the\
                  \ NodeGroup is broken or deleted."
                properties:
                  allowedBackends:
                    description: "The CIDRs that Backends may be in. If absent, any\
                      \ but loopback, link-local, multicast and unspecified addresses."
                    items:
                      maxLength: 49
                      type: "string"
                    maxItems: 256
                    minItems: 1
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  allowedVIPs:
                    description: "The CIDRs that Frontends may take addresses from.\
                      \ If absent, any but loopback, link-local, multicast and unspecified\
                      \ addresses."
                    items:
                      maxLength: 49
                      type: "string"
                    maxItems: 256
                    minItems: 1
                    type: "array"
                    x-kubernetes-list-type: "atomic"
                  announce:
                    description: "Routes to the addresses that a node can serve, for\
                      \ BIRD or FRR to export."
                    properties:
                      table:
                        description: "The kernel routing table, in healthChecker.netns\
                          \ if that is set. Agents need CAP_NET_ADMIN for it. If absent,\
                          \ they keep no routes."
                        maximum: 2.147483647E9
                        minimum: 1.0
                        type: "integer"
                    type: "object"
                  healthChecker:
                    description: "Settings for all health checks."
                    properties:
                      netns:
                        description: "The network namespace to probe from, by its\
                          \ name under /var/run/netns. Defaults to the agent's own."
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
                    description: "Settings for VPP's lb plugin, and for when agents\
                      \ write to it."
                    properties:
                      flowTimeout:
                        description: "How long an idle flow keeps its backend: whole\
                          \ seconds from 1s to 24h."
                        maxLength: 64
                        pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                        type: "string"
                      ipv4SrcAddress:
                        description: "The source of GRE packets to IPv4 backends.\
                          \ A Node's annotation vpp-maglev.io/ipv4-src-address overrides\
                          \ it. Defaults to the Node's InternalIP."
                        maxLength: 45
                        type: "string"
                      ipv6SrcAddress:
                        description: "The source of GRE packets to IPv6 backends.\
                          \ A Node's annotation vpp-maglev.io/ipv6-src-address overrides\
                          \ it. Defaults to the Node's InternalIP."
                        maxLength: 45
                        type: "string"
                      startupMaxDelay:
                        description: "How long a starting agent waits, at most, for\
                          \ a frontend's first probe results."
                        maxLength: 64
                        pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                        type: "string"
                      startupMinDelay:
                        description: "How long a starting agent leaves VPP alone."
                        maxLength: 64
                        pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                        type: "string"
                      stickyBucketsPerCore:
                        description: "The size of each VPP worker's flow table: a\
                          \ power of two, at most 67108864."
                        type: "integer"
                      syncInterval:
                        description: "How often all of VPP's lb state is compared\
                          \ with the config."
                        maxLength: 64
                        pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                        type: "string"
                    type: "object"
                  nodeSelector:
                    description: "The group's Nodes; all Nodes if absent or empty.\
                      \ A Node that two groups match belongs to the older."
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
                type: "object"
              revision:
                description: "The change to the group's config that last wrote this\
                  \ slice. Revisions count up."
                format: "int64"
                minimum: 1.0
                type: "integer"
              revisions:
                additionalProperties:
                  format: "int64"
                  type: "integer"
                description: "The revision of every slice of the group after that\
                  \ change. Agents act only when all slices match the newest one's\
                  \ list."
                type: "object"
            required:
            - "nodeGroup"
            - "nodeGroupSpec"
            - "revision"
            - "revisions"
            - "content"
            - "checksum"
            type: "object"
            x-kubernetes-map-type: "atomic"
        required:
        - "spec"
        type: "object"
    served: true
    storage: true
