# It is empty, so that no default token exists and applying it again keeps yours. The pods wait
# until it has the key "token".
apiVersion: v1
kind: Secret
metadata:
  name: recourse-token
type: Opaque
