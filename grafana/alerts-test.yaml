# promtool test rules alerts-test.yaml
rule_files: [alerts.yaml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - {series: recourse_master_ready, values: "1x4 0x20"}
    alert_rule_test:
      - {alertname: RecourseMasterDown, eval_time: 9m, exp_alerts: []}
      - alertname: RecourseMasterDown
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No master is ready
              description: The master is not running, or Kafka does not answer it. Jobs wait.
  - interval: 1m
    input_series:
      - {series: 'recourse_kafka_reachable{instance="cut-off"}', values: "1x4 0x9 1x5"}
      - {series: 'recourse_kafka_reachable{instance="back-soon"}', values: "1x4 0 0 1x14"}
    alert_rule_test:
      - {alertname: RecourseKafkaUnreachable, eval_time: 7m, exp_alerts: []}
      - alertname: RecourseKafkaUnreachable
        eval_time: 9m
        exp_alerts:
          - exp_labels: {severity: critical, instance: cut-off}
            exp_annotations:
              summary: A master or worker cannot reach Kafka
              description: Check the brokers and the network policy. The log of the process gives the cause.
      - {alertname: RecourseKafkaUnreachable, eval_time: 16m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: recourse_master_backlog, values: "0x4 3x20"}
      - {series: recourse_master_workers, values: "0x25"}
    alert_rule_test:
      - {alertname: RecourseNoWorkers, eval_time: 12m, exp_alerts: []}
      - alertname: RecourseNoWorkers
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Jobs wait and no worker is alive
              description: Check the autoscaler and the logs of the workers.
  - interval: 1m
    input_series:
      - {series: recourse_master_job_failures_total, values: "0x4 1x20"}
    alert_rule_test:
      - {alertname: RecourseJobFailed, eval_time: 4m, exp_alerts: []}
      - alertname: RecourseJobFailed
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A job has failed
              description: The page of the master and recourse status give the cause.
  - interval: 1m
    input_series:
      - {series: recourse_master_checkpoint_age_seconds, values: "0+60x20"}
    alert_rule_test:
      - {alertname: RecourseCheckpointsStale, eval_time: 10m, exp_alerts: []}
      - alertname: RecourseCheckpointsStale
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A running job has no recent checkpoint
              description: A restart would lose its work since the last one. Check the log of the master.
  - interval: 1m
    input_series:
      - {series: recourse_master_tasks_resent_total, values: "0+5x20 130+50x40"}
      - {series: recourse_master_tasks_answered_total, values: "0+100x61"}
    alert_rule_test:
      - {alertname: RecourseTasksRepeated, eval_time: 20m, exp_alerts: []}
      - alertname: RecourseTasksRepeated
        eval_time: 50m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Many tasks are sent again
              description: Workers keep dying, or some are far slower than the rest.
  - interval: 1m
    input_series:
      - {series: recourse_master_replies_refused_total, values: "0x4 2+2x20"}
    alert_rule_test:
      - {alertname: RecourseRepliesRefused, eval_time: 10m, exp_alerts: []}
      - alertname: RecourseRepliesRefused
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The master refuses replies
              description: A worker speaks another format version, or something else writes to the topics.
  - interval: 1m
    input_series:
      - {series: recourse_jvm_gc_live_data_size_bytes, values: "50x4 95x20"}
      - {series: recourse_jvm_gc_max_data_size_bytes, values: "100x25"}
    alert_rule_test:
      - {alertname: RecourseHeapNearlyFull, eval_time: 12m, exp_alerts: []}
      - alertname: RecourseHeapNearlyFull
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The heap of a process is nearly full
              description: Give it more memory, or run fewer jobs at a time.
