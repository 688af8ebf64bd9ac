# Mounts the secret recourse-kafka, which holds client.properties and any files that it names.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: mount.yaml
    target:
      kind: Deployment
