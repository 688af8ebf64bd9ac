apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: recourse-worker
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: recourse-worker
  minReplicas: 1
  # A share group admits 200 workers by default. For more, raise group.share.max.size on the brokers.
  maxReplicas: 32
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
