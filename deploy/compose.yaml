# The whole service on one machine. Its ports are open on loopback alone.
name: recourse

x-recourse: &recourse
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    RECOURSE_KAFKA: kafka:9092
    RECOURSE_TOKEN: ${RECOURSE_TOKEN:?set RECOURSE_TOKEN to a long random word}
  depends_on: [kafka]
  restart: unless-stopped
  stop_grace_period: 40s
  read_only: true
  # The native solvers are unpacked here, and Docker mounts a tmpfs noexec unless told otherwise.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    image: apache/kafka:4.4.0
    env_file: compose/kafka.env
    restart: unless-stopped
    volumes: ["kafka:/var/lib/kafka/data"]

  master:
    <<: *recourse
    command: [master, --host=0.0.0.0, --port=8080]
    ports: ["127.0.0.1:8080:8080"]

  worker:
    <<: *recourse
    command: [worker, --threads=2, --metrics-host=0.0.0.0, --metrics-port=9100]
    deploy:
      replicas: 2

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    secrets: [token]
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./compose/prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../grafana/alerts.yaml:/etc/prometheus/alerts.yaml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/run.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ../grafana/provisioning:/etc/grafana/provisioning:ro
      - ../grafana/dashboards:/etc/grafana/dashboards:ro

secrets:
  token:
    environment: RECOURSE_TOKEN

volumes:
  kafka:
  prometheus:
