# No version is named, so the operator runs the newest Kafka that it supports.
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: recourse
spec:
  kafka:
    listeners:
      - name: tls
        # The network policy of the base lets Recourse call the ports 9092 to 9098.
        port: 9093
        type: internal
        tls: true
        authentication:
          type: scram-sha-512
        # Strimzi writes the brokers' network policy, which admits only these pods to the port.
        networkPolicyPeers:
          - podSelector:
              matchLabels:
                app.kubernetes.io/name: recourse
    authorization:
      type: simple
    config:
      # A write is on two of the three nodes before it counts, so any one of them may be lost.
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      share.coordinator.state.topic.replication.factor: 3
      share.coordinator.state.topic.min.isr: 2
      # A topic that a broker made by itself would forget jobs after seven days.
      auto.create.topics.enable: false
  entityOperator:
    userOperator:
      resources:
        requests: {cpu: 100m, memory: 512Mi}
        limits: {memory: 512Mi}
    template:
      pod:
        securityContext:
          runAsNonRoot: true
          seccompProfile:
            type: RuntimeDefault
      userOperatorContainer:
        securityContext:
          allowPrivilegeEscalation: false
          capabilities:
            drop: [ALL]
