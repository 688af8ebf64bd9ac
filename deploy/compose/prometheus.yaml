global:
  scrape_interval: 5s

rule_files:
  - /etc/prometheus/alerts.yaml

scrape_configs:
  - job_name: recourse-master
    authorization:
      credentials_file: /run/secrets/token
    static_configs:
      - targets: [master:8080]
  - job_name: recourse-worker
    authorization:
      credentials_file: /run/secrets/token
    dns_sd_configs:
      - names: [worker]
        type: A
        port: 9100
        refresh_interval: 5s
