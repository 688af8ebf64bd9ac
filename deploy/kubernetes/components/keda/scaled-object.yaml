apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: recourse-worker
spec:
  scaleTargetRef:
    name: recourse-worker
  # Some releases of KEDA never apply the fallback to a deployment that has no replicas. With a
  # minimum of 0, jobs could then wait for ever while KEDA cannot read the backlog.
  minReplicaCount: 1
  # A share group admits 200 workers by default. For more, raise group.share.max.size on the brokers.
  maxReplicaCount: 32
  # This applies while KEDA cannot read the backlog.
  fallback:
    # The autoscaler asks every 15 s, so a quick restart of the master does not count.
    failureThreshold: 3
    # That many keep jobs moving, and cost little if there are none.
    replicas: 4
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        scaleDown:
          # The backlog dips between the rounds of a job, so the highest of five minutes counts.
          stabilizationWindowSeconds: 300
  triggers:
    - type: metrics-api
      # The target is then for each worker. Older releases of KEDA have no fallback for another type.
      metricType: AverageValue
      metadata:
        # KEDA calls from its own namespace, so the address names ours. Change it with the overlay's.
        url: http://recourse-master.recourse.svc:8080/v1/service
        valueLocation: backlog
        # A worker of two threads holds three tasks.
        targetValue: "3"
        authMode: bearer
      authenticationRef:
        name: recourse-token
