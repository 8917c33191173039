# Alert rules for maglevd and maglev-operator. Each description says what to do.
# The agents' scrape job must be called maglevd, or start with that; the chart's is also recognized.
groups:
  - name: maglev-traffic
    rules:
      - alert: MaglevFrontendDown
        expr: count by (job, frontend) (maglev_frontend_state{state="down"} == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Frontend {{ $labels.frontend }} has no backend to serve it on {{ $value }} node(s).
          description: Repair or resume a backend. "maglevc show backends NAME" says why its probes fail.

      - alert: MaglevFrontendEmpty
        expr: count by (job, frontend) (maglev_frontend_state{state="unknown"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Frontend {{ $labels.frontend }} has no backend, or none that could be probed, on {{ $value }} node(s).
          description: For a Service, look at its pods. For a Frontend, look at its selectors, and at "maglevc show status".

      - alert: MaglevFrontendFailingOpen
        expr: count by (job, frontend) (maglev_frontend_failing_open == 1)
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: Frontend {{ $labels.frontend }} is served by backends that fail their check, on {{ $value }} node(s).
          description: Repair the backends or their check. "maglevc show backends NAME" says why the probes fail.

      - alert: MaglevPacketsWithNoServer
        expr: |
          sum by (job, frontend) (
            sum by (job, instance, prefix, protocol, port) (rate(maglev_vpp_vip_packets_total{kind="no_server"}[3m]))
            * on (job, instance, prefix, protocol, port) group_right () maglev_frontend_info
          ) > 0
        for: 4m
        labels: {severity: critical}
        annotations:
          summary: VPP drops {{ $value | humanize }} packets a second for {{ $labels.frontend }}, for want of a server.
          description: If the frontend is down, repair a backend. If it is up, run "maglevc sync vpp lb state" and read its answer.

      - alert: MaglevFrontendNotProgrammed
        expr: count by (job, instance) (maglev_frontend_programmed == 0) and on (job, instance) maglev_vpp_connected == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: VPP on {{ $labels.instance }} does not hold {{ $value }} frontend(s) as configured.
          description: Run "maglevc show status" there, which names what VPP refused or what the agent waits for.

      - alert: MaglevFrontendOnFallback
        expr: count by (job, frontend) (maglev_frontend_pool_active{tier!="0"} == 1)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Frontend {{ $labels.frontend }} is served by a fallback pool on {{ $value }} node(s).
          description: Repair or resume a backend of its first pool, which "maglevc show frontends NAME" lists. Traffic returns by itself.

      - alert: MaglevFlowTableFull
        expr: |
          sum by (job, instance) (rate(maglev_vpp_vip_packets_total{kind="untracked"}[5m]))
          / sum by (job, instance) (rate(maglev_vpp_vip_packets_total[5m])) > 0.01
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the packets on {{ $labels.instance }} find no room in the flow table."
          description: Raise sticky-buckets-per-core or lower flow-timeout. Untracked flows can break when backends change.

  - name: maglev-backends
    rules:
      - alert: MaglevBackendFlapping
        expr: round(max by (job, backend) (increase(maglev_backend_transitions_total{from="up", to="down"}[15m]))) >= 3
        labels: {severity: warning}
        annotations:
          summary: Backend {{ $labels.backend }} went down {{ $value }} times in 15 minutes.
          description: Pause it until it is steady. If "maglevc show backends NAME" has only timeouts, raise the check's timeout or fall.

      - alert: MaglevBackendUnreachable
        expr: count by (job, backend, reason) (maglev_backend_unreachable == 1)
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: VPP cannot send to backend {{ $labels.backend }} on {{ $value }} node(s) ({{ $labels.reason }}).
          description: Give VPP a route to it, or give it an address that is neither a VIP's nor VPP's own.

      - alert: MaglevNodesDisagree
        expr: |
          count by (job, backend, address) (maglev_backend_state{state=~"down|paused|disabled"} == 1)
          and on (job, backend, address) maglev_backend_state{state="up"} == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Backend {{ $labels.backend }} is out of service on {{ $value }} node(s), and up on others.
          description: Check the path from those nodes to the backend, and look for a pause or disable that was set on them alone.

      - alert: MaglevBackendDown
        expr: min by (job, backend) (maglev_backend_state{state="down"}) == 1
        for: 30m
        labels: {severity: info}
        annotations:
          summary: Backend {{ $labels.backend }} is down on every node.
          description: Repair it, or pause or remove it if that is intended.

  - name: maglev-agents
    rules:
      - alert: MaglevAgentDown
        expr: max by (job, instance) (up{job=~"maglevd.*|.*maglev.*-agent"}) == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The agent on {{ $labels.instance }} does not answer.
          description: Start it, or route traffic away from the node. VPP still forwards there, but nothing fails over.

      - alert: MaglevNoAgents
        expr: absent(up{job=~"maglevd.*|.*maglev.*-agent"})
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Prometheus knows of no agent.
          description: Check that agents run, and that the chart's PodMonitors or a job called maglevd scrape them.

      - alert: MaglevVppDisconnected
        expr: max by (job, instance) (maglev_vpp_connected) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The agent on {{ $labels.instance }} has no connection to VPP.
          description: Start VPP, or route traffic away from the node. If VPP runs, "maglevc show status" says what is in the way.

      - alert: MaglevVppHeapFilling
        expr: max by (job, instance, heap) (maglev_vpp_heap_used_bytes / maglev_vpp_heap_size_bytes) > 0.75
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: VPP's {{ $labels.heap }} heap on {{ $labels.instance }} is {{ $value | humanizePercentage }} full.
          description: Drain the node and restart VPP, which frees the tables of deleted VIPs. If that is not enough, raise the heap's size in startup.conf.

      - alert: MaglevVppWarning
        expr: max by (job, instance, kind) (maglev_vpp_warning) == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: The agent on {{ $labels.instance }} has trouble with its VPP ({{ $labels.kind }}).
          description: Run "maglevc show status" there, which names the setting to change.

      - alert: MaglevTrafficStopped
        expr: |
          sum by (job, instance) (rate(maglev_vpp_vip_route_packets_total[3m])) == 0
          and sum by (job, instance) (rate(maglev_vpp_vip_route_packets_total[1h])) > 1
          and max by (job, instance) (maglev_routes{state="announced"}) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} keeps its routes, but packets have stopped arriving."
          description: Check that the routing daemon runs, has its sessions, and exports the table that the agent writes.

      - alert: MaglevRoutesFailing
        expr: max by (job, instance) (maglev_routes_failing) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The routes on {{ $labels.instance }} do not follow what its VPP can forward.
          description: Run "maglevc show status" there for the cause, such as a missing CAP_NET_ADMIN.

      - alert: MaglevNodeDrained
        expr: max by (job, instance) (maglev_drained) == 1
        for: 4h
        labels: {severity: info}
        annotations:
          summary: "{{ $labels.instance }} has been drained for four hours."
          description: If its maintenance is over, run "maglevc set node undrain", or remove the Node's annotation vpp-maglev.io/drain.

      - alert: MaglevBackendsUnprobed
        expr: sum by (job, instance, cause) (maglev_backends_unprobed) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The agent on {{ $labels.instance }} cannot probe {{ $value }} backend(s): {{ $labels.cause }}."
          description: Give the agent what it lacks, or change the check. Until then those backends keep their traffic, and do not fail over.

      - alert: MaglevProbesNotSent
        expr: sum by (job, instance) (rate(maglev_probe_not_sent_total[3m])) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The agent on {{ $labels.instance }} cannot send some probes, and so may miss a failure.
          description: Look for probe-not-sent in its log, and give it what it lacks.

      - alert: MaglevConfigRejected
        expr: max by (job, instance) (maglev_config_last_reload_successful) == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: The agent on {{ $labels.instance }} rejected its newest config, and keeps what it had.
          description: Fix what "maglevd --check" names and reload, before any restart. In a cluster, see cluster-config-invalid in its log.

      - alert: MaglevConfigMissing
        expr: group by (job, instance) (maglev_agent_info) unless on (job, instance) maglev_config_provisional == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The agent on {{ $labels.instance }} has no config, or only the one that it saved.
          description: Check that it reaches the API server, and that a NodeGroup selects its node.

  - name: maglev-operator
    rules:
      # Agents of a cluster stand in for an operator whose pods, and so whose series, are all gone.
      - alert: MaglevNoLeader
        expr: group(maglev_operator_leader or maglev_agent_info{source="cluster"}) unless on () maglev_operator_leader == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: No operator leads, so changes to resources have no effect. Failover goes on.
          description: Check that the operator runs and is scraped. Its log and /readyz name a missing CRD, permission or Lease.

      - alert: MaglevResourceRejected
        expr: max by (job, kind, reason) (maglev_operator_conditions{type="Accepted", status="False"}) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} {{ $labels.kind }}(s) not accepted: {{ $labels.reason }}."
          description: Find them with "kubectl get maglev -A", and fix what "kubectl describe" names. What served before goes on serving.

      - alert: MaglevReferenceUnresolved
        expr: max by (job, kind, reason) (maglev_operator_conditions{type="ResolvedRefs", status="False"}) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} {{ $labels.kind }}(s) refer to something missing or unusable: {{ $labels.reason }}."
          description: Fix the name, selector or resource that the ResolvedRefs condition in "kubectl describe" points at.

      - alert: MaglevAgentSilent
        expr: max by (job) (maglev_operator_conditions{kind="NodeConfig", type="Fresh", reason="LeaseExpired"}) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The agents of {{ $value }} node(s) have stopped renewing their Leases.
          description: Find them with "kubectl get nodeconfigs", and check that their pods exist and reach the API server.

      - alert: MaglevRolloutStuck
        expr: |
          max by (job, reason) (
            maglev_operator_conditions{kind="Frontend", type="Programmed", reason=~"Pending|NoNodes|NoSourceAddress"}
          ) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} Frontend(s) are not in VPP on all their nodes: {{ $labels.reason }}."
          description: The Programmed condition in "kubectl describe frontend" names the node. Check that it has an agent and an address.
