apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - master.yaml
  - worker.yaml
  - network-policy.yaml
  - token.yaml
configMapGenerator:
  - name: recourse
    literals:
      - RECOURSE_KAFKA=kafka:9092
images:
  - name: recourse
    newTag: 0.1.0
