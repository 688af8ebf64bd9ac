# Strimzi makes both secrets, and the pods wait for them.
- op: add
  path: /spec/template/spec/volumes/-
  value:
    name: kafka
    projected:
      sources:
        - configMap:
            name: recourse-kafka-client
        - secret:
            name: recourse-cluster-ca-cert
            items:
              - {key: ca.crt, path: ca.crt}
- op: add
  path: /spec/template/spec/containers/0/volumeMounts/-
  value:
    name: kafka
    mountPath: /etc/recourse/kafka
    readOnly: true
- op: add
  path: /spec/template/spec/containers/0/env/-
  value:
    name: RECOURSE_KAFKA_CONFIG
    value: /etc/recourse/kafka/client.properties
- op: add
  path: /spec/template/spec/containers/0/env/-
  value:
    name: STRIMZI_LOGIN
    valueFrom:
      secretKeyRef:
        name: recourse-account
        key: sasl.jaas.config
