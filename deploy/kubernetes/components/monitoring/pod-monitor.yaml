apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: recourse
  labels:
    # kube-prometheus-stack reads only the monitors that bear the name of its Helm release.
    # Change the value if "helm list" shows another name.
    release: kube-prometheus-stack
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: recourse
  podMetricsEndpoints:
    - port: http
      path: /metrics
      interval: 10s
      authorization:
        credentials:
          name: recourse-token
          key: token
