# Strimzi puts this account's login in a secret of the same name.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: recourse-account
  labels:
    strimzi.io/cluster: recourse
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: recourse., patternType: prefix}
        operations: [Create, Describe, DescribeConfigs, AlterConfigs, Alter, Read, Write, Delete]
      - resource: {type: group, name: recourse., patternType: prefix}
        operations: [Read, Describe, DescribeConfigs, AlterConfigs]
