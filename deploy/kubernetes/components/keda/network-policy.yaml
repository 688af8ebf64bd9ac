# KEDA may call the master. Change the namespace if yours runs elsewhere, such as in kube-system.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: recourse-keda
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: recourse
      app.kubernetes.io/component: master
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: keda
      ports:
        - port: 8080
