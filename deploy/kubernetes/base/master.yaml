apiVersion: apps/v1
kind: Deployment
metadata:
  name: recourse-master
spec:
  # Two masters would keep fencing each other.
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: recourse
      app.kubernetes.io/component: master
  template:
    metadata:
      labels:
        app.kubernetes.io/name: recourse
        app.kubernetes.io/component: master
    spec:
      automountServiceAccountToken: false
      # Service links would set variables that start with RECOURSE_.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: master
          image: recourse
          args: [master, --host=0.0.0.0, --port=8080]
          envFrom:
            - configMapRef:
                name: recourse
          env:
            - name: RECOURSE_TOKEN
              valueFrom:
                secretKeyRef:
                  name: recourse-token
                  key: token
          ports:
            - name: http
              containerPort: 8080
          # Only readiness depends on Kafka, since a restart would not bring Kafka back.
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: "1", memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
      volumes:
        # The native solvers are unpacked here, so it must be writable and not mounted noexec.
        - name: tmp
          emptyDir:
            sizeLimit: 512Mi
---
apiVersion: v1
kind: Service
metadata:
  name: recourse-master
spec:
  # There is no other master to turn to. One that is not ready can still tell its clients why, and
  # give the autoscaler its backlog while Kafka is down.
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: recourse
    app.kubernetes.io/component: master
  ports:
    - name: http
      port: 8080
      targetPort: http
