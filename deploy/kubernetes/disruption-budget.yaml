apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: spreaddesk
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: spreaddesk}
