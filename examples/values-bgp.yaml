# Any number of balancers, each of which announces the addresses that it can serve.
image: {repository: registry.example/maglev-operator}
vpp: {enabled: true, image: registry.example/maglev-vpp:1}
workers: {enabled: true}
addressPool: {addresses: [192.0.2.64/26, "2001:db8:64::/64"]}
bird:
  enabled: true
  image: registry.example/maglev-operator:0.2.0
  localAS: 64513
  peers: [{address: 203.0.113.1, as: 64512}, {address: "2001:db8:113::1", as: 64512}]
