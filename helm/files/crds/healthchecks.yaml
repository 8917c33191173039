# Generated from the Java types; do not edit. ManifestsTest says how to regenerate it.
---
apiVersion: "apiextensions.k8s.io/v1"
kind: "CustomResourceDefinition"
metadata:
  name: "healthchecks.vpp-maglev.io"
spec:
  group: "vpp-maglev.io"
  names:
    kind: "HealthCheck"
    categories:
    - "maglev"
    plural: "healthchecks"
    shortNames:
    - "mhc"
    singular: "healthcheck"
  scope: "Namespaced"
  versions:
  - additionalPrinterColumns:
    - jsonPath: ".spec.type"
      name: "Type"
      type: "string"
    - jsonPath: ".spec.port"
      name: "Port"
      type: "integer"
    - jsonPath: ".spec.interval"
      name: "Interval"
      type: "string"
    - jsonPath: ".status.conditions[?(@.type=='Accepted')].status"
      name: "Accepted"
      type: "string"
    - jsonPath: ".metadata.creationTimestamp"
      name: "Age"
      type: "date"
    name: "v1alpha1"
    schema:
      openAPIV3Schema:
        description: "How Backends are probed. Every balancer node probes for itself."
        properties:
          spec:
            description: "What to send, how often, and what counts as healthy."
            properties:
              downInterval:
                description: "The interval while the backend is fully down. Defaults\
                  \ to interval."
                maxLength: 64
                pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                type: "string"
                x-kubernetes-validations:
                - message: "must be a duration such as 500ms or 2s, above 0 and at\
                    \ most 8760h"
                  rule: "duration(self) > duration('0s') && duration(self) <= duration('8760h')"
              fall:
                default: 3
                description: "How many failures in a row take a backend down."
                maximum: 1000000.0
                minimum: 1.0
                type: "integer"
              fastInterval:
                description: "The interval while the backend is unknown, or on its\
                  \ way up or down. Defaults to interval."
                maxLength: 64
                pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                type: "string"
                x-kubernetes-validations:
                - message: "must be a duration such as 500ms or 2s, above 0 and at\
                    \ most 8760h"
                  rule: "duration(self) > duration('0s') && duration(self) <= duration('8760h')"
              interval:
                description: "The time from the start of one probe to the start of\
                  \ the next while the backend is fully up, such as 2s."
                maxLength: 64
                pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                type: "string"
                x-kubernetes-validations:
                - message: "must be a duration such as 500ms or 2s, above 0 and at\
                    \ most 8760h"
                  rule: "duration(self) > duration('0s') && duration(self) <= duration('8760h')"
              params:
                description: "Settings for HTTP and TLS."
                properties:
                  caCertificate:
                    description: "With TLS, the authorities to trust, in PEM. Defaults\
                      \ to those of the agent's system."
                    maxLength: 32768
                    pattern: "-----BEGIN CERTIFICATE-----"
                    type: "string"
                  host:
                    description: "The Host header. Defaults to the backend's address."
                    maxLength: 261
                    pattern: "^[!-~]+$"
                    type: "string"
                  insecureSkipVerify:
                    description: "With TLS, whether to accept any certificate. Defaults\
                      \ to false."
                    type: "boolean"
                  path:
                    description: "The path to GET, such as /healthz. Required for\
                      \ HTTP and HTTPS."
                    maxLength: 4096
                    pattern: "^/[^\\x00-\\x1f\\x7f]*$"
                    type: "string"
                  responseCode:
                    anyOf:
                    - type: "integer"
                    - type: "string"
                    description: "The status that passes, such as 200, or a range\
                      \ such as 200-299. Defaults to 200."
                    maximum: 999.0
                    minimum: 100.0
                    pattern: "^[1-9][0-9]{2}(-[1-9][0-9]{2})?$"
                    x-kubernetes-int-or-string: true
                  responseRegexp:
                    description: "A Go (RE2) expression that must match somewhere\
                      \ in the body."
                    maxLength: 4096
                    type: "string"
                  serverName:
                    description: "With TLS, the name to ask for and verify. Defaults\
                      \ to host, then to the backend's address."
                    maxLength: 254
                    pattern: "^[!-~]+$"
                    type: "string"
                  ssl:
                    description: "Whether a TCP check also completes a TLS handshake.\
                      \ Defaults to false."
                    type: "boolean"
                type: "object"
              port:
                description: "The port to probe. Required unless type is ICMP."
                maximum: 65535.0
                minimum: 1.0
                type: "integer"
              probeIPv4Src:
                description: "The address to probe IPv4 backends from. The kernel\
                  \ chooses by default."
                maxLength: 45
                type: "string"
                x-kubernetes-validations:
                - message: "must be an IPv4 address"
                  rule: "isIP(self) && ip(self).family() == 4"
              probeIPv6Src:
                description: "The address to probe IPv6 backends from. The kernel\
                  \ chooses by default."
                maxLength: 45
                type: "string"
                x-kubernetes-validations:
                - message: "must be an IPv6 address"
                  rule: "isIP(self) && ip(self).family() == 6"
              rise:
                default: 2
                description: "How many passes in a row bring a backend up."
                maximum: 1000000.0
                minimum: 1.0
                type: "integer"
              timeout:
                description: "How long a probe may take before it fails."
                maxLength: 64
                pattern: "^(0|(([0-9]+(\\.[0-9]*)?|\\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$"
                type: "string"
                x-kubernetes-validations:
                - message: "must be a duration such as 500ms or 2s, above 0 and at\
                    \ most 8760h"
                  rule: "duration(self) > duration('0s') && duration(self) <= duration('8760h')"
              type:
                description: "ICMP sends an echo request, TCP connects, and HTTP and\
                  \ HTTPS send a GET."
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
            x-kubernetes-validations:
            - message: "port is required unless type is ICMP"
              rule: "self.type == 'ICMP' || has(self.port)"
            - message: "an ICMP check takes neither port nor params"
              rule: "self.type != 'ICMP' || !has(self.port) && !has(self.params)"
            - message: "params.path is required for HTTP and HTTPS"
              rule: "!(self.type in ['HTTP', 'HTTPS']) || has(self.params) && has(self.params.path)"
            - message: "path, host, responseCode and responseRegexp are for HTTP and\
                \ HTTPS"
              rule: "self.type != 'TCP' || !has(self.params) || !(has(self.params.path)\
                \ || has(self.params.host) || has(self.params.responseCode) || has(self.params.responseRegexp))"
            - message: "for HTTP over TLS, set type to HTTPS"
              rule: "self.type != 'HTTP' || !has(self.params) || !has(self.params.ssl)\
                \ || !self.params.ssl"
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
