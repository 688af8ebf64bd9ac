# One Kafka node of its own, without TLS or replication, and two workers.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: recourse
resources:
  - ../../base
  - kafka.yaml
replicas:
  - name: recourse-worker
    count: 2
