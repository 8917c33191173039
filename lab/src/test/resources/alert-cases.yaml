# For promtool test rules. Every alert has a case in which it fires, and one in which it does not.
rule_files: [../../../../monitoring/alerts.yaml]
evaluation_interval: 1m
tests:
  - name: a frontend that is down on two nodes makes one alert
    interval: 1m
    input_series:
      - series: maglev_frontend_state{job="maglevd", instance="lb-1", frontend="web", state="down"}
        values: 0x2 1x5 0x5
      - series: maglev_frontend_state{job="maglevd", instance="lb-2", frontend="web", state="down"}
        values: 0x2 1x5 0x5
      - series: maglev_frontend_state{job="maglevd", instance="lb-1", frontend="mail", state="up"}
        values: 1x15
    alert_rule_test:
      - {alertname: MaglevFrontendDown, eval_time: 3m, exp_alerts: []}
      - alertname: MaglevFrontendDown
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, frontend: web}
            exp_annotations:
              summary: Frontend web has no backend to serve it on 2 node(s).
              description: Repair or resume a backend. "maglevc show backends NAME" says why its probes fail.
      - {alertname: MaglevFrontendDown, eval_time: 10m, exp_alerts: []}

  - name: lasting drops are put down to their frontend, and a burst is not
    interval: 1m
    input_series:
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-1", kind="no_server", prefix="192.0.2.1/32", protocol="tcp", port="80"}
        values: 0+600x10 6000x10
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-1", kind="no_server", prefix="192.0.2.1/32", protocol="tcp", port="25"}
        values: 0x3 500x16
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-1", kind="first", prefix="192.0.2.1/32", protocol="tcp", port="25"}
        values: 0+600x20
      - series: maglev_frontend_info{job="maglevd", instance="lb-1", frontend="web", prefix="192.0.2.1/32", protocol="tcp", port="80"}
        values: 1x20
      - series: maglev_frontend_info{job="maglevd", instance="lb-1", frontend="mail", prefix="192.0.2.1/32", protocol="tcp", port="25"}
        values: 1x20
    alert_rule_test:
      - {alertname: MaglevPacketsWithNoServer, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevPacketsWithNoServer
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, frontend: web}
            exp_annotations:
              summary: VPP drops 10 packets a second for web, for want of a server.
              description: If the frontend is down, repair a backend. If it is up, run "maglevc sync vpp lb state" and read its answer.
      - {alertname: MaglevPacketsWithNoServer, eval_time: 15m, exp_alerts: []}

  - name: a frontend that VPP lacks counts only while VPP is there
    interval: 1m
    input_series:
      - series: maglev_frontend_programmed{job="maglevd", instance="lb-1", frontend="web"}
        values: 0x10
      - series: maglev_frontend_programmed{job="maglevd", instance="lb-1", frontend="mail"}
        values: 1x10
      - series: maglev_vpp_connected{job="maglevd", instance="lb-1"}
        values: 1x10
      - series: maglev_frontend_programmed{job="maglevd", instance="lb-2", frontend="web"}
        values: 0x10
      - series: maglev_vpp_connected{job="maglevd", instance="lb-2"}
        values: 0x10
    alert_rule_test:
      - {alertname: MaglevFrontendNotProgrammed, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevFrontendNotProgrammed
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: VPP on lb-1 does not hold 1 frontend(s) as configured.
              description: Run "maglevc show status" there, which names what VPP refused or what the agent waits for.

  - name: any pool but the first is a fallback
    interval: 1m
    input_series:
      - series: maglev_frontend_pool_active{job="maglevd", instance="lb-1", frontend="web", pool="main", tier="0"}
        values: 0x7 1x7
      - series: maglev_frontend_pool_active{job="maglevd", instance="lb-1", frontend="web", pool="near", tier="1"}
        values: 1x3 0x11
      - series: maglev_frontend_pool_active{job="maglevd", instance="lb-1", frontend="web", pool="far", tier="2"}
        values: 0x3 1x3 0x7
    alert_rule_test:
      - {alertname: MaglevFrontendOnFallback, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevFrontendOnFallback
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, frontend: web}
            exp_annotations:
              summary: Frontend web is served by a fallback pool on 1 node(s).
              description: Repair or resume a backend of its first pool, which "maglevc show frontends NAME" lists. Traffic returns by itself.
      - {alertname: MaglevFrontendOnFallback, eval_time: 15m, exp_alerts: []}

  - name: a few untracked packets are usual
    interval: 1m
    input_series:
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-1", kind="untracked"}
        values: 0+50x20
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-1", kind="next"}
        values: 0+950x20
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-2", kind="untracked"}
        values: 0+5x20
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="lb-2", kind="next"}
        values: 0+995x20
      - series: maglev_vpp_vip_packets_total{job="maglevd", instance="idle", kind="untracked"}
        values: 0x20
    alert_rule_test:
      - {alertname: MaglevFlowTableFull, eval_time: 10m, exp_alerts: []}
      - alertname: MaglevFlowTableFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: 5% of the packets on lb-1 find no room in the flow table.
              description: Raise sticky-buckets-per-core or lower flow-timeout. Untracked flows can break when backends change.

  - name: three falls are flapping, but not one fall that three nodes see
    interval: 1m
    input_series:
      - series: maglev_backend_transitions_total{job="maglevd", instance="lb-1", backend="web-1", from="up", to="down"}
        values: 0x15 1 1 2 2 3x20
      - series: maglev_backend_transitions_total{job="maglevd", instance="lb-1", backend="web-2", from="up", to="down"}
        values: 0x15 1x24
      - series: maglev_backend_transitions_total{job="maglevd", instance="lb-2", backend="web-2", from="up", to="down"}
        values: 0x15 1x24
      - series: maglev_backend_transitions_total{job="maglevd", instance="lb-3", backend="web-2", from="up", to="down"}
        values: 0x15 1x24
    alert_rule_test:
      - {alertname: MaglevBackendFlapping, eval_time: 19m, exp_alerts: []}
      - alertname: MaglevBackendFlapping
        eval_time: 21m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, backend: web-1}
            exp_annotations:
              summary: Backend web-1 went down 3 times in 15 minutes.
              description: Pause it until it is steady. If "maglevc show backends NAME" has only timeouts, raise the check's timeout or fall.
      - {alertname: MaglevBackendFlapping, eval_time: 35m, exp_alerts: []}

  - name: nodes disagree on a backend that one cannot reach, and not on one that is down or new
    interval: 1m
    input_series:
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-1", address="198.51.100.11", state="up"}
        values: 1x20
      - series: maglev_backend_state{job="maglevd", instance="lb-2", backend="web-1", address="198.51.100.11", state="down"}
        values: 1x12 0x7
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-2", address="198.51.100.12", state="up"}
        values: 0x20
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-2", address="198.51.100.12", state="down"}
        values: 1x20
      - series: maglev_backend_state{job="maglevd", instance="lb-2", backend="web-2", address="198.51.100.12", state="down"}
        values: 1x20
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-3", address="198.51.100.13", state="up"}
        values: 1x20
      - series: maglev_backend_state{job="maglevd", instance="lb-2", backend="web-3", address="198.51.100.13", state="unknown"}
        values: 1x20
    alert_rule_test:
      - {alertname: MaglevNodesDisagree, eval_time: 9m, exp_alerts: []}
      - alertname: MaglevNodesDisagree
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, backend: web-1, address: 198.51.100.11}
            exp_annotations:
              summary: Backend web-1 is out of service on 1 node(s), and up on others.
              description: Check the path from those nodes to the backend, and look for a pause or disable that was set on them alone.
      - {alertname: MaglevNodesDisagree, eval_time: 15m, exp_alerts: []}

  - name: a pause on one node is a disagreement
    interval: 1m
    input_series:
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-1", address="198.51.100.11", state="up"}
        values: 1x20
      - series: maglev_backend_state{job="maglevd", instance="lb-2", backend="web-1", address="198.51.100.11", state="paused"}
        values: 1x20
    alert_rule_test:
      - alertname: MaglevNodesDisagree
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, backend: web-1, address: 198.51.100.11}
            exp_annotations:
              summary: Backend web-1 is out of service on 1 node(s), and up on others.
              description: Check the path from those nodes to the backend, and look for a pause or disable that was set on them alone.

  - name: a backend is down if every node says so
    interval: 1m
    input_series:
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-1", address="198.51.100.11", state="down"}
        values: 1x35
      - series: maglev_backend_state{job="maglevd", instance="lb-2", backend="web-1", address="198.51.100.11", state="down"}
        values: 1x35
      - series: maglev_backend_state{job="maglevd", instance="lb-1", backend="web-2", address="198.51.100.12", state="down"}
        values: 1x35
      - series: maglev_backend_state{job="maglevd", instance="lb-2", backend="web-2", address="198.51.100.12", state="down"}
        values: 0x35
    alert_rule_test:
      - {alertname: MaglevBackendDown, eval_time: 29m, exp_alerts: []}
      - alertname: MaglevBackendDown
        eval_time: 31m
        exp_alerts:
          - exp_labels: {severity: info, job: maglevd, backend: web-1}
            exp_annotations:
              summary: Backend web-1 is down on every node.
              description: Repair it, or pause or remove it if that is intended.

  - name: an agent of a plain job is down, and other jobs are not agents
    interval: 1m
    input_series:
      - series: up{job="maglevd", instance="lb-1"}
        values: 1 0x9
      - series: up{job="maglevd", instance="lb-2"}
        values: 1 0 1x8
      - series: up{job="node", instance="lb-1"}
        values: 0x10
      - series: up{job="maglev-system/maglev-operator", instance="op-1"}
        values: 0x10
    alert_rule_test:
      - {alertname: MaglevAgentDown, eval_time: 2m, exp_alerts: []}
      - alertname: MaglevAgentDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 does not answer.
              description: Start it, or route traffic away from the node. VPP still forwards there, but nothing fails over.

  - name: an agent of the chart stays down through a change of pods
    interval: 1m
    input_series:
      - series: up{job="maglev-system/maglev-agent", instance="lb-1", pod="old"}
        values: 0 0 stale
      - series: up{job="maglev-system/maglev-agent", instance="lb-1", pod="new"}
        values: _ _ 0x5
    alert_rule_test:
      - alertname: MaglevAgentDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglev-system/maglev-agent, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 does not answer.
              description: Start it, or route traffic away from the node. VPP still forwards there, but nothing fails over.

  - name: every agent leaves service discovery
    interval: 1m
    input_series:
      - series: up{job="lb/edge-maglev-agent", instance="lb-1"}
        values: 1x14 stale
      - series: up{job="node", instance="lb-1"}
        values: 1x30
    alert_rule_test:
      - {alertname: MaglevNoAgents, eval_time: 14m, exp_alerts: []}
      - alertname: MaglevNoAgents
        eval_time: 26m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Prometheus knows of no agent.
              description: Check that agents run, and that the chart's PodMonitors or a job called maglevd scrape them.

  - name: VPP stays away for longer than a restart
    interval: 1m
    input_series:
      - series: maglev_vpp_connected{job="maglevd", instance="lb-1"}
        values: 1 0x5
      - series: maglev_vpp_connected{job="maglevd", instance="lb-2"}
        values: 1 1 0 1x3
    alert_rule_test:
      - {alertname: MaglevVppDisconnected, eval_time: 1m, exp_alerts: []}
      - alertname: MaglevVppDisconnected
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 has no connection to VPP.
              description: Start VPP, or route traffic away from the node. If VPP runs, "maglevc show status" says what is in the way.

  - name: probes go unsent now, and not once
    interval: 1m
    input_series:
      - series: maglev_probe_not_sent_total{job="maglevd", instance="lb-1"}
        values: 0+9x10
      - series: maglev_probe_not_sent_total{job="maglevd", instance="lb-2"}
        values: 0 7x9
    alert_rule_test:
      - {alertname: MaglevProbesNotSent, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevProbesNotSent
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 cannot send some probes, and so may miss a failure.
              description: Look for probe-not-sent in its log, and give it what it lacks.

  - name: a config stays rejected until it is fixed
    interval: 1m
    input_series:
      - series: maglev_config_last_reload_successful{job="maglevd", instance="lb-1"}
        values: 1 0x4 1x4
    alert_rule_test:
      - {alertname: MaglevConfigRejected, eval_time: 2m, exp_alerts: []}
      - alertname: MaglevConfigRejected
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 rejected its newest config, and keeps what it had.
              description: Fix what "maglevd --check" names and reload, before any restart. In a cluster, see cluster-config-invalid in its log.
      - {alertname: MaglevConfigRejected, eval_time: 7m, exp_alerts: []}

  - name: an agent has no config, then its saved one, then the real one
    interval: 1m
    input_series:
      - series: maglev_agent_info{job="maglevd", instance="lb-1", source="cluster"}
        values: 1x30
      - series: maglev_config_provisional{job="maglevd", instance="lb-1"}
        values: _x17 1x5 0x7
    alert_rule_test:
      - {alertname: MaglevConfigMissing, eval_time: 14m, exp_alerts: []}
      - alertname: MaglevConfigMissing
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 has no config, or only the one that it saved.
              description: Check that it reaches the API server, and that a NodeGroup selects its node.
      - alertname: MaglevConfigMissing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The agent on lb-1 has no config, or only the one that it saved.
              description: Check that it reaches the API server, and that a NodeGroup selects its node.
      - {alertname: MaglevConfigMissing, eval_time: 25m, exp_alerts: []}

  - name: both operators stand by
    interval: 1m
    input_series:
      - series: maglev_operator_leader{job="maglev-operator", instance="op-1"}
        values: 1x6 0x10
      - series: maglev_operator_leader{job="maglev-operator", instance="op-2"}
        values: 0x17
    alert_rule_test:
      - {alertname: MaglevNoLeader, eval_time: 6m, exp_alerts: []}
      - alertname: MaglevNoLeader
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: No operator leads, so changes to resources have no effect. Failover goes on.
              description: Check that the operator runs and is scraped. Its log and /readyz name a missing CRD, permission or Lease.

  - name: the operators have gone, and their agents have not
    interval: 1m
    input_series:
      - series: maglev_operator_leader{job="maglev-operator", instance="op-1"}
        values: 1x6 stale
      - series: maglev_agent_info{job="maglevd", instance="lb-1", source="cluster"}
        values: 1x17
    alert_rule_test:
      - {alertname: MaglevNoLeader, eval_time: 6m, exp_alerts: []}
      - alertname: MaglevNoLeader
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: No operator leads, so changes to resources have no effect. Failover goes on.
              description: Check that the operator runs and is scraped. Its log and /readyz name a missing CRD, permission or Lease.

  - name: agents with files need no operator
    interval: 1m
    input_series:
      - series: maglev_agent_info{job="maglevd", instance="lb-1", source="file"}
        values: 1x17
    alert_rule_test:
      - {alertname: MaglevNoLeader, eval_time: 13m, exp_alerts: []}

  - name: a Frontend is refused
    interval: 1m
    input_series:
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="Frontend", type="Accepted", status="False", reason="Conflict"}
        values: 2x7 stale
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="Frontend", type="Accepted", status="True", reason="Accepted"}
        values: 9x10
    alert_rule_test:
      - {alertname: MaglevResourceRejected, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevResourceRejected
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglev-operator, kind: Frontend, reason: Conflict}
            exp_annotations:
              summary: "2 Frontend(s) not accepted: Conflict."
              description: Find them with "kubectl get maglev -A", and fix what "kubectl describe" names. What served before goes on serving.
      - {alertname: MaglevResourceRejected, eval_time: 9m, exp_alerts: []}

  - name: a check is mistyped
    interval: 1m
    input_series:
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="Backend", type="ResolvedRefs", status="False", reason="HealthCheckNotFound"}
        values: 1x20
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="Backend", type="Ready", status="False", reason="Unused"}
        values: 1x20
    alert_rule_test:
      - {alertname: MaglevReferenceUnresolved, eval_time: 14m, exp_alerts: []}
      - alertname: MaglevReferenceUnresolved
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglev-operator, kind: Backend, reason: HealthCheckNotFound}
            exp_annotations:
              summary: "1 Backend(s) refer to something missing or unusable: HealthCheckNotFound."
              description: Fix the name, selector or resource that the ResolvedRefs condition in "kubectl describe" points at.

  - name: routes fail on one node, and only briefly on another
    interval: 1m
    input_series:
      - series: maglev_routes_failing{job="maglevd", instance="lb-1"}
        values: 1x5
      - series: maglev_routes_failing{job="maglevd", instance="lb-2"}
        values: 0 0 1 1 0 0
    alert_rule_test:
      - {alertname: MaglevRoutesFailing, eval_time: 1m, exp_alerts: []}
      - alertname: MaglevRoutesFailing
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: The routes on lb-1 do not follow what its VPP can forward.
              description: Run "maglevc show status" there for the cause, such as a missing CAP_NET_ADMIN.

  - name: a drain is forgotten
    interval: 1m
    input_series:
      - series: maglev_drained{job="maglevd", instance="lb-1", by="command"}
        values: 1x250
      - series: maglev_drained{job="maglevd", instance="lb-1", by="annotation"}
        values: 0x250
    alert_rule_test:
      - {alertname: MaglevNodeDrained, eval_time: 239m, exp_alerts: []}
      - alertname: MaglevNodeDrained
        eval_time: 241m
        exp_alerts:
          - exp_labels: {severity: info, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: lb-1 has been drained for four hours.
              description: If its maintenance is over, run "maglevc set node undrain", or remove the Node's annotation vpp-maglev.io/drain.

  - name: a Lease expires
    interval: 1m
    input_series:
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="NodeConfig", type="Fresh", status="False", reason="LeaseExpired"}
        values: 1x5
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="NodeConfig", type="Fresh", status="True", reason="Fresh"}
        values: 2x5
    alert_rule_test:
      - {alertname: MaglevAgentSilent, eval_time: 1m, exp_alerts: []}
      - alertname: MaglevAgentSilent
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglev-operator}
            exp_annotations:
              summary: The agents of 1 node(s) have stopped renewing their Leases.
              description: Find them with "kubectl get nodeconfigs", and check that their pods exist and reach the API server.

  - name: a node never takes a Frontend on
    interval: 1m
    input_series:
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="Frontend", type="Programmed", status="False", reason="Pending"}
        values: 3x20
      - series: maglev_operator_conditions{job="maglev-operator", instance="op-1", kind="Frontend", type="Programmed", status="False", reason="NotAccepted"}
        values: 1x20
    alert_rule_test:
      - {alertname: MaglevRolloutStuck, eval_time: 14m, exp_alerts: []}
      - alertname: MaglevRolloutStuck
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglev-operator, reason: Pending}
            exp_annotations:
              summary: "3 Frontend(s) are not in VPP on all their nodes: Pending."
              description: The Programmed condition in "kubectl describe frontend" names the node. Check that it has an agent and an address.

  - name: a Local Service without pods is a frontend without backends
    interval: 1m
    input_series:
      - series: maglev_frontend_state{job="maglevd", instance="lb-1", frontend="shop_tcp-80_ipv4.default", state="unknown"}
        values: 0x2 1x5 0x5
    alert_rule_test:
      - {alertname: MaglevFrontendEmpty, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevFrontendEmpty
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, frontend: shop_tcp-80_ipv4.default}
            exp_annotations:
              summary: Frontend shop_tcp-80_ipv4.default has no backend, or none that could be probed, on 1 node(s).
              description: For a Service, look at its pods. For a Frontend, look at its selectors, and at "maglevc show status".
      - {alertname: MaglevFrontendEmpty, eval_time: 10m, exp_alerts: []}

  - name: failing open counts once it lasts
    interval: 1m
    input_series:
      - series: maglev_frontend_failing_open{job="maglevd", instance="lb-1", frontend="web"}
        values: 0x2 1x5 0x5
    alert_rule_test:
      - {alertname: MaglevFrontendFailingOpen, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevFrontendFailingOpen
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, frontend: web}
            exp_annotations:
              summary: Frontend web is served by backends that fail their check, on 1 node(s).
              description: Repair the backends or their check. "maglevc show backends NAME" says why the probes fail.
      - {alertname: MaglevFrontendFailingOpen, eval_time: 10m, exp_alerts: []}

  - name: a backend that VPP cannot reach is named
    interval: 1m
    input_series:
      - series: maglev_backend_unreachable{job="maglevd", instance="lb-1", backend="web-1", reason="no-route"}
        values: _x3 1x5 stale
    alert_rule_test:
      - {alertname: MaglevBackendUnreachable, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevBackendUnreachable
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, backend: web-1, reason: no-route}
            exp_annotations:
              summary: VPP cannot send to backend web-1 on 1 node(s) (no-route).
              description: Give VPP a route to it, or give it an address that is neither a VIP's nor VPP's own.
      - {alertname: MaglevBackendUnreachable, eval_time: 10m, exp_alerts: []}

  - name: a heap warns well before it is full
    interval: 1m
    input_series:
      - series: maglev_vpp_heap_used_bytes{job="maglevd", instance="lb-1", heap="main"}
        values: 700x5 800x7 100x5
      - series: maglev_vpp_heap_size_bytes{job="maglevd", instance="lb-1", heap="main"}
        values: 1000x20
    alert_rule_test:
      - {alertname: MaglevVppHeapFilling, eval_time: 10m, exp_alerts: []}
      - alertname: MaglevVppHeapFilling
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1, heap: main}
            exp_annotations:
              summary: VPP's main heap on lb-1 is 80% full.
              description: Drain the node and restart VPP, which frees the tables of deleted VIPs. If that is not enough, raise the heap's size in startup.conf.
      - {alertname: MaglevVppHeapFilling, eval_time: 15m, exp_alerts: []}

  - name: a flow table that is refused is a warning
    interval: 1m
    input_series:
      - series: maglev_vpp_warning{job="maglevd", instance="lb-1", kind="flow-table-refused"}
        values: 0x2 1x5 0x5
    alert_rule_test:
      - {alertname: MaglevVppWarning, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevVppWarning
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, job: maglevd, instance: lb-1, kind: flow-table-refused}
            exp_annotations:
              summary: The agent on lb-1 has trouble with its VPP (flow-table-refused).
              description: Run "maglevc show status" there, which names the setting to change.
      - {alertname: MaglevVppWarning, eval_time: 10m, exp_alerts: []}

  - name: backends that cannot be probed name the cause
    interval: 1m
    input_series:
      - series: maglev_backends_unprobed{job="maglevd", instance="lb-1", cause="ICMP needs CAP_NET_RAW"}
        values: _x3 7x5 stale
    alert_rule_test:
      - {alertname: MaglevBackendsUnprobed, eval_time: 4m, exp_alerts: []}
      - alertname: MaglevBackendsUnprobed
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, instance: lb-1, cause: ICMP needs CAP_NET_RAW}
            exp_annotations:
              summary: "The agent on lb-1 cannot probe 7 backend(s): ICMP needs CAP_NET_RAW."
              description: Give the agent what it lacks, or change the check. Until then those backends keep their traffic, and do not fail over.
      - {alertname: MaglevBackendsUnprobed, eval_time: 10m, exp_alerts: []}

  - name: traffic that stops counts, unless the node is drained or never had any
    interval: 1m
    input_series:
      - series: maglev_vpp_vip_route_packets_total{job="maglevd", instance="lb-1", prefix="192.0.2.1/32"}
        values: 0+6000x10 60000x10
      - series: maglev_routes{job="maglevd", instance="lb-1", state="announced"}
        values: 1x21
      - series: maglev_vpp_vip_route_packets_total{job="maglevd", instance="lb-2", prefix="192.0.2.1/32"}
        values: 0+6000x10 60000x10
      - series: maglev_routes{job="maglevd", instance="lb-2", state="announced"}
        values: 1x9 0x11
      - series: maglev_vpp_vip_route_packets_total{job="maglevd", instance="lb-3", prefix="192.0.2.1/32"}
        values: 0x21
      - series: maglev_routes{job="maglevd", instance="lb-3", state="announced"}
        values: 1x21
    alert_rule_test:
      - {alertname: MaglevTrafficStopped, eval_time: 12m, exp_alerts: []}
      - alertname: MaglevTrafficStopped
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: critical, job: maglevd, instance: lb-1}
            exp_annotations:
              summary: lb-1 keeps its routes, but packets have stopped arriving.
              description: Check that the routing daemon runs, has its sessions, and exports the table that the agent writes.
