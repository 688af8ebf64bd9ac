apiVersion: apps/v1
kind: Deployment
metadata:
  name: recourse-worker
spec:
  # A new worker is not ready while the old ones fill the group, so the old ones must not wait for
  # it. Replacing all at once loses no work, and an upgrade restarts the master at that time anyway.
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxSurge: 0
      maxUnavailable: 100%
  selector:
    matchLabels:
      app.kubernetes.io/name: recourse
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: recourse
        app.kubernetes.io/component: worker
    spec:
      automountServiceAccountToken: false
      # Service links would set variables that start with RECOURSE_.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: worker
          image: recourse
          args: [worker, --threads=2, --metrics-host=0.0.0.0, --metrics-port=9100]
          envFrom:
            - configMapRef:
                name: recourse
          env:
            - name: RECOURSE_TOKEN
              valueFrom:
                secretKeyRef:
                  name: recourse-token
                  key: token
            - name: RECOURSE_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
          ports:
            - name: http
              containerPort: 9100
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
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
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
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: recourse-worker
spec:
  maxUnavailable: 50%
  # A worker that is not ready does no work, so it must not hold up the draining of a node.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: recourse
      app.kubernetes.io/component: worker
