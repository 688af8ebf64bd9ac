apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: recourse-worker
spec:
  scaleTargetRef:
    name: recourse-worker
  minReplicaCount: 0
  maxReplicaCount: 32
  pollingInterval: 10
  cooldownPeriod: 300
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        # The window bridges the pauses between rounds, and a restart of the master.
        query: max(max_over_time(recourse_master_backlog{namespace="recourse"}[2m]))
        # What a worker of two threads holds.
        threshold: "3"
