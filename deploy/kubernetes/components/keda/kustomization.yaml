# Scales the workers on the master's backlog. It needs KEDA, but no Prometheus.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-object.yaml
  - trigger-authentication.yaml
  - network-policy.yaml
