# A replicated Kafka that Strimzi runs, and workers that KEDA scales on the backlog.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: recourse
resources:
  - ../../base
components:
  - ../../components/strimzi
  - ../../components/keda
  # With the Prometheus Operator, add ../../components/monitoring.
