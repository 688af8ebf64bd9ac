# Needs KEDA, and a Prometheus that scrapes the master.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - scaled-object.yaml
