maglev:
  vpp:
    lb:
      # GRE leaves from the balancer's own address. The IPv6 one is unused here, but required.
      ipv4-src-address: 203.0.113.2
      ipv6-src-address: 2001:db8::2
  healthchecks:
    http: {type: http, port: 80, params: {path: /}, interval: 1s, timeout: 1s}
  backends:
    web-1: {address: 203.0.113.11, healthcheck: http}
    web-2: {address: 203.0.113.12, healthcheck: http}
  frontends:
    web:
      address: 192.0.2.1
      protocol: tcp
      port: 80
      pools:
        - name: primary
          backends: {web-1: {}, web-2: {}}
