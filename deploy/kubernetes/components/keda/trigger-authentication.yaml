# KEDA tries again until the secret has its key, and reads it anew after the master refuses a token.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: recourse-token
spec:
  secretTargetRef:
    - parameter: token
      name: recourse-token
      key: token
