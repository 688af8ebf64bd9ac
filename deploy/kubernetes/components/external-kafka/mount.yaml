- op: add
  path: /spec/template/spec/volumes/-
  value:
    name: kafka
    secret:
      secretName: recourse-kafka
      defaultMode: 288 # 0440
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
