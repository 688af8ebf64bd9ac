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
  maxReplicas: 32
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
