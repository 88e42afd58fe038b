from support.verdict_tables import wrong_verdicts


def test_clusters(judge):
    table = r"""
    allow:
        kubectl get pods -A -o wide
        kubectl -n shop --context prod describe deploy/web
        kubectl logs -f web -c app --since 1h
        kubectl get secrets
        kubectl get pod delete -o yaml
        kubectl rollout status deploy/web
        kubectl config current-context
        kubectl auth can-i delete pods
        kubectl apply -f k8s.yaml --dry-run=client
        kubectl exec web -- ls /app
        helm list -A
        helm template shop ./chart -f values.yaml
        helm upgrade shop ./chart --dry-run
    pass:
        kubectl port-forward svc/web 8080:80
        kubectl config use-context prod
    ask:
        kubectl delete ns shop
        kubectl --namespace=shop delete pvc --all
        kubectl delete pod web --dry-run=none
        kubectl apply -f k8s.yaml
        kubectl scale deploy web --replicas 0
        kubectl drain node-1
        kubectl rollout undo deploy/web
        kubectl get secret db -o jsonpath='{.data}'
        kubectl get -oyaml cm,secrets
        kubectl config view --raw
        kubectl create token default
        kubectl exec -it db -n shop -- psql -c 'truncate users'
        oc delete project shop
        helm uninstall shop
        helm -n shop rollback shop 1
        helm upgrade --install shop ./chart
    """
    assert not wrong_verdicts(judge, table)
