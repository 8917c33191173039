apiVersion: v2
name: maglev-operator
description: A control plane for VPP's Maglev load balancer
type: application
version: 0.2.0
appVersion: 0.2.0
kubeVersion: ">=1.31.0-0"
keywords: [vpp, maglev, load-balancer]
