# Your own Kafka, and workers that KEDA scales on the backlog.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: recourse
resources:
  - ../../base
components:
  - ../../components/external-kafka
  - ../../components/monitoring
  - ../../components/keda
configMapGenerator:
  - name: recourse
    behavior: merge
    literals:
      - RECOURSE_KAFKA=kafka-bootstrap.kafka:9093
