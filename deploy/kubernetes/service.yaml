apiVersion: v1
kind: Service
metadata:
  name: spreaddesk
spec:
  selector: {app: spreaddesk}
  ports:
    - {name: http, port: 80, targetPort: http}
