apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: recourse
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
