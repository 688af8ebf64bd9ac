# Your own Kafka, and workers that KEDA scales on the backlog.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: recourse
resources:
  - ../../base
components:
  - ../../components/external-kafka
  - ../../components/keda
  # With the Prometheus Operator, add ../../components/monitoring.
configMapGenerator:
  - name: recourse
    behavior: merge
    literals:
      - RECOURSE_KAFKA=kafka-bootstrap.kafka:9093
