# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "addresspools.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "AddressPool"
    categories:
    - "maglev"
    plural: "addresspools"
    shortNames:
    - "map"
    singular: "addresspool"
  scope: "Cluster"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.addresses"
      name: "Addresses"
      type: "string"
    - jsonPath: ".spec.nodeGroup"
      name: "Group"
      type: "string"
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
        description: "Addresses for Services of type LoadBalancer."
        properties:
          spec:
            description: "Which addresses to give, and to whom. An edit never takes\
              \ one from a Service."
            properties:
              addresses:
                description: "CIDRs such as 192.0.2.0/24, or ranges such as 192.0.2.1-192.0.2.9,\
                  \ of either family."
                items:
                  maxLength: 91
                  type: "string"
                  x-kubernetes-validations:
                  - message: "must be a CIDR such as 192.0.2.0/24, or a range such\
                      \ as 192.0.2.1-192.0.2.9"
                    rule: "isCIDR(self) || self.matches('^[^-]+-[^-]+$') && isIP(self.split('-')[0])\
                      \ && isIP(self.split('-')[1])"
                maxItems: 64
                minItems: 1
                type: "array"
                x-kubernetes-list-type: "atomic"
              autoAssign:
                default: true
                description: "Whether Services that ask for no pool and no address\
                  \ may get one of these."
                type: "boolean"
              avoidEdgeAddresses:
                default: false
                description: "Whether to skip IPv4 addresses that end in .0 or .255."
                type: "boolean"
              namespaceSelector:
                description: "The namespaces whose Services may use the pool; all\
                  \ if absent or empty."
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
              nodeGroup:
                default: "default"
                description: "The NodeGroup whose nodes serve these addresses."
                maxLength: 253
                pattern: "^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$"
                type: "string"
            required:
            - "addresses"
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
    served: true
    storage: true
    subresources:
      status: {}
