# A Kafka of three nodes, with TLS and an account for Recourse, which creates its own topics.
# It needs Strimzi 0.49 or later, with an operator that watches this namespace.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - kafka.yaml
  - node-pool.yaml
  - user.yaml
configMapGenerator:
  - name: recourse
    behavior: merge
    literals:
      - RECOURSE_KAFKA=recourse-kafka-bootstrap:9093
  - name: recourse-kafka-client
    files:
      - client.properties
patches:
  - path: mount.yaml
    target:
      kind: Deployment
