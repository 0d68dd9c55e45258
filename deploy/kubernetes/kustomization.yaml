# The pods wait for a secret:
#   kubectl create secret generic spreaddesk --from-literal=key=$(openssl rand -hex 32) \
#     --from-literal=postgres='Host=...;Database=spreaddesk;Username=spreaddesk;Password=...'
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
images:
  - name: spreaddesk
    newName: registry.example/spreaddesk # Where you pushed the image built from the Dockerfile.
    newTag: 0.2.0
