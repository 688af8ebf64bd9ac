# Prometheus alert rules.
groups:
  - name: recourse
    rules:
      - alert: RecourseMasterDown
        expr: absent(recourse_master_ready == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No master is ready
          description: The master is not running, or Kafka does not answer it. Jobs wait.
      - alert: RecourseKafkaUnreachable
        expr: recourse_kafka_reachable == 0
        # A broker's restart or a change of leader is over well within this time.
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: A master or worker cannot reach Kafka
          description: Check the brokers and the network policy. The log of the process gives the cause.
      - alert: RecourseNoWorkers
        expr: recourse_master_backlog > 0 and recourse_master_workers == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Jobs wait and no worker is alive
          description: Check the autoscaler and the logs of the workers.
      - alert: RecourseJobFailed
        expr: increase(recourse_master_job_failures_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: A job has failed
          description: The page of the master and recourse status give the cause.
      - alert: RecourseCheckpointsStale
        expr: recourse_master_checkpoint_age_seconds > 600
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: A running job has no recent checkpoint
          description: A restart would lose its work since the last one. Check the log of the master.
      - alert: RecourseTasksRepeated
        expr: rate(recourse_master_tasks_resent_total[10m]) > 0.2 * rate(recourse_master_tasks_answered_total[10m])
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Many tasks are sent again
          description: Workers keep dying, or some are far slower than the rest.
      - alert: RecourseRepliesRefused
        expr: rate(recourse_master_replies_refused_total[5m]) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The master refuses replies
          description: A worker speaks another format version, or something else writes to the topics.
      - alert: RecourseHeapNearlyFull
        expr: recourse_jvm_gc_live_data_size_bytes / recourse_jvm_gc_max_data_size_bytes > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The heap of a process is nearly full
          description: Give it more memory, or run fewer jobs at a time.
