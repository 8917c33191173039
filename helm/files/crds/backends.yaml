# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "backends.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "Backend"
    categories:
    - "maglev"
    plural: "backends"
    shortNames:
    - "mbe"
    singular: "backend"
  scope: "Namespaced"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.address"
      name: "Address"
      type: "string"
    - jsonPath: ".spec.healthCheck"
      name: "Check"
      type: "string"
    - jsonPath: ".status.state"
      name: "State"
      type: "string"
    - jsonPath: ".status.nodesUp"
      name: "Up"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Accepted')].status"
      name: "Accepted"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='ResolvedRefs')].status"
      name: "ResolvedRefs"
      type: "string"
    - jsonPath: ".spec.state"
      name: "Wanted"
      priority: 1
      type: "string"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "A server that Frontends in its namespace can send traffic to,\
          \ over GRE."
        properties:
          spec:
            description: "Where the server is, and how it is checked."
            properties:
              address:
                description: "The server's IPv4 or IPv6 address."
                maxLength: 45
                type: "string"
                x-kubernetes-validations:
                - message: "must be an IP address, without a prefix length"
                  rule: "isIP(self)"
              healthCheck:
                description: "The name of a HealthCheck in this namespace. Without\
                  \ one the backend is static: never probed, and always up."
                maxLength: 253
                pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$"
                type: "string"
              state:
                default: "Enabled"
                description: "Paused stops probes and new flows, and lets existing\
                  \ flows finish. Disabled also flushes them."
                enum:
                - "Disabled"
                - "Enabled"
                - "Paused"
                type: "string"
            required:
            - "address"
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
              nodesUp:
                description: "How many of the nodes that use the backend find it up,\
                  \ such as 2/3."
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
