# The smallest start: one balancer, to which you route 192.0.2.64/26 by hand.
image: {repository: registry.example/maglev-operator}
vpp: {enabled: true, image: registry.example/maglev-vpp:1}
workers: {enabled: true}
addressPool: {addresses: [192.0.2.64/26]}
