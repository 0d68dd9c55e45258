apiVersion: apps/v1
kind: Deployment
metadata:
  name: spreaddesk
spec:
  replicas: 2
  selector:
    matchLabels: {app: spreaddesk}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app: spreaddesk}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: spreaddesk}
      containers:
        - name: spreaddesk
          image: spreaddesk
          ports:
            - {name: http, containerPort: 8080}
          env:
            - name: ConnectionStrings__Postgres
              valueFrom:
                secretKeyRef: {name: spreaddesk, key: postgres}
            - name: SpreadDesk__ApiKeys__0__Key
              valueFrom:
                secretKeyRef: {name: spreaddesk, key: key}
            - {name: SpreadDesk__ApiKeys__0__Name, value: desk}
            - {name: SpreadDesk__ApiKeys__0__Role, value: trader}
            - {name: SpreadDesk__JsonLogs, value: "true"}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {cpu: "2", memory: 3Gi}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            preStop:
              # Lets the Service stop sending requests before the pod stops taking them.
              exec: {command: [sleep, "5"]}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
