# Your own Kafka, and workers that scale on their CPU, with no operator needed.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: recourse
resources:
  - ../../base
components:
  - ../../components/external-kafka
  - ../../components/hpa
configMapGenerator:
  - name: recourse
    behavior: merge
    literals:
      - RECOURSE_KAFKA=kafka-bootstrap.kafka:9093
