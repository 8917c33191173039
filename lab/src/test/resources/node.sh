#!/usr/bin/env bash
# A cluster of one node. Run it as the first process of network, mount, UTS and PID namespaces of its
# own. Its arguments are a folder for all its files, and the node's IPv4 and IPv6 address.
set -euo pipefail
cd "$1"
ipv4=$2 ipv6=$3
pods=198.19.0.0/24,2001:2:0:19::/64
hostname lb-1

mkdir -p var/lib var/log cni manifests
ln -s /run var/run
mount --types tmpfs run /run
mount --bind var /var
mount --make-rshared /

# The kubelet insists on these. It is shown them, and the machine keeps its own.
for setting in vm/overcommit_memory=1 vm/panic_on_oom=0 kernel/panic=10 kernel/panic_on_oops=1 \
  kernel/keys/root_maxkeys=1000000 kernel/keys/root_maxbytes=25000000; do
  shown=$(mktemp --tmpdir=/run)
  echo "${setting#*=}" >"$shown"
  mount --bind "$shown" "/proc/sys/${setting%=*}"
done

token=$(openssl rand -hex 16)
echo "$token,lab,lab,system:masters" >tokens.csv
openssl genrsa -out accounts.key 2048 2>/dev/null
cat >kubeconfig <<END
apiVersion: v1
kind: Config
clusters: [{name: lab, cluster: {server: "https://$ipv4:6443", certificate-authority: $PWD/certs/apiserver.crt}}]
users: [{name: lab, user: {token: "$token"}}]
contexts: [{name: lab, context: {cluster: lab, user: lab, namespace: default}}]
current-context: lab
END
cat >containerd.toml <<END
version = 2
root = "$PWD/containerd"
disabled_plugins = ["io.containerd.internal.v1.opt"]
[grpc]
address = "$PWD/containerd.sock"
[plugins."io.containerd.grpc.v1.cri"]
sandbox_image = "localhost/pause:1"
restrict_oom_score_adj = true
[plugins."io.containerd.grpc.v1.cri".cni]
bin_dir = "${CNI_PATH:-/usr/lib/cni}"
conf_dir = "$PWD/cni"
END
cat >cni/pods.conflist <<END
{"cniVersion": "0.4.0", "name": "pods", "plugins": [{"type": "bridge", "bridge": "pods", "isDefaultGateway": true,
  "ipam": {"type": "host-local", "ranges": [[{"subnet": "${pods%,*}"}], [{"subnet": "${pods#*,}"}]]}}]}
END
cat >kubelet.yaml <<END
apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
containerRuntimeEndpoint: unix://$PWD/containerd.sock
authentication: {anonymous: {enabled: true}, webhook: {enabled: false}}
authorization: {mode: AlwaysAllow}
protectKernelDefaults: true
oomScoreAdj: 0
failSwapOn: false
cgroupsPerQOS: false
enforceNodeAllocatable: []
imageGCHighThresholdPercent: 100
evictionHard: {nodefs.available: 1Mi, imagefs.available: 1Mi}
volumePluginDir: $PWD/volume-plugins
resolvConf: ""
END

# Starts a program, and starts it again 6 s after it has ended.
keep() {
  while :; do
    "$@" >>"$1.log" 2>&1 || true
    sleep 6
  done &
}

keep containerd --config=containerd.toml
keep etcd --data-dir=etcd --unsafe-no-fsync
keep kube-apiserver --etcd-servers=http://127.0.0.1:2379 --advertise-address="$ipv4" --cert-dir=certs \
  --authorization-mode=RBAC --token-auth-file=tokens.csv --service-account-issuer=lab \
  --service-account-key-file=accounts.key --service-account-signing-key-file=accounts.key \
  --service-cluster-ip-range=198.18.96.0/24,2001:2:0:96::/112 --kubelet-preferred-address-types=InternalIP
until kubectl --kubeconfig=kubeconfig --cache-dir=/run/kubectl get --raw /readyz >/dev/null 2>&1; do sleep 1; done
keep kube-controller-manager --kubeconfig=kubeconfig --leader-elect=false --root-ca-file=certs/apiserver.crt \
  --service-account-private-key-file=accounts.key --flex-volume-plugin-dir=volume-plugins
keep kube-scheduler --kubeconfig=kubeconfig --leader-elect=false
keep kubelet --kubeconfig=kubeconfig --config=kubelet.yaml --node-ip="$ipv4,$ipv6"
keep kube-proxy --kubeconfig="$PWD/kubeconfig" --proxy-mode=iptables --cluster-cidr=$pods --oom-score-adj=0 \
  --conntrack-max-per-core=0 --conntrack-tcp-timeout-established=0 --conntrack-tcp-timeout-close-wait=0
echo started
wait
