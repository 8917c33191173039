apiVersion: apps/v1
kind: Deployment
metadata: {name: hello}
spec:
  selector:
    matchLabels: {app: hello}
  template:
    metadata:
      labels: {app: hello}
    spec:
      containers:
        - name: nginx
          image: nginx:stable
          readinessProbe:
            tcpSocket: {port: 80}
            periodSeconds: 2
          # A pod that is replaced serves on until the balancers and kube-proxy have heard of it.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
---
apiVersion: v1
kind: Service
metadata: {name: hello}
spec:
  type: LoadBalancer
  loadBalancerClass: vpp-maglev.io/maglev
  externalTrafficPolicy: Local
  selector: {app: hello}
  ports: [{port: 80}]
