"""Containers, clusters, clouds and system packages."""

from support.verdict_tables import wrong_verdicts


def test_containers(judge):
    table = r"""
    allow:
        docker ps -a --format '{{.Names}}'
        docker --context default images
        docker logs -f --tail 50 web
        docker container inspect web
        docker volume ls
        docker system df
        docker build -t shop .
        docker compose -f compose.yml ps
        docker-compose logs web
        docker compose config --services
        docker exec web ls /app
        docker compose exec -T db psql -U shop -c 'select 1'
        docker volume prune --help
    pass:
        docker compose up -d --build
        docker compose down
        docker stop web
        docker pull postgres
        docker run --rm -it -v "$PWD":/app -w /app node:22 npm test
        docker run -d -p 5432:5432 -v data:/var/lib/postgresql/data postgres
        docker exec -it web ./tool
        docker -H unix:///tmp/other.sock ps
    ask:
        docker compose down -v
        docker-compose -p shop down --remove-orphans --volumes
        docker compose down --rmi all
        docker volume rm data
        docker volume prune -f
        docker system prune -af --volumes
        podman system reset
        docker rm -f $(docker ps -aq)
        docker kill $(docker ps -q)
        docker image rm shop
        docker builder prune
        docker push shop
        docker buildx build --push .
        docker run --privileged alpine
        docker run --pid=host alpine
        docker run -v /var/run/docker.sock:/var/run/docker.sock alpine
        docker run --mount type=bind,src=/etc,dst=/e alpine
        docker exec db psql -c 'drop table users'
        docker exec -u root -e A=1 web sh -c 'rm -rf /data'
        docker compose run --rm web rails db:reset
        docker exec cache redis-cli flushall
        docker compose config
        docker stack rm shop
        kind delete cluster
        vagrant destroy -f
    stop:
        docker run -v /:/host alpine
        docker run -v ~/.ssh:/keys:ro alpine
        docker run -v ~/.claude:/c alpine
    """
    assert not wrong_verdicts(judge, table)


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


def test_infrastructure(judge):
    table = r"""
    allow:
        terraform plan -out=plan.bin -var-file=dev.tfvars
        terraform -chdir=infra validate
        terraform fmt -recursive
        terraform state list
        terraform output
        terraform destroy -help
        pulumi preview
        pulumi stack ls
        cdk diff
        npx cdk synth
        ansible-playbook site.yml --syntax-check
    pass:
        terraform init
    ask:
        terraform destroy
        tofu apply -destroy -auto-approve
        terraform state rm aws_instance.a
        terraform workspace delete prod
        terraform state pull
        terraform output -raw db_password
        terragrunt run-all destroy
        terragrunt run --all -- apply
        pulumi up --yes
        pulumi -C infra destroy
        pulumi stack rm prod
        pulumi config --show-secrets
        cdk destroy --all
        npx aws-cdk deploy
        serverless remove
        sam delete
        ansible-playbook -i hosts site.yml
        ansible all -m shell -a reboot
    """
    assert not wrong_verdicts(judge, table)


def test_clouds(judge):
    table = r"""
    allow:
        aws sts get-caller-identity
        aws --profile dev --region eu-west-1 ec2 describe-instances --filters Name=a,Values=b
        aws s3 ls s3://shop --recursive
        aws s3 rm s3://shop --recursive --dryrun
        aws logs tail /shop --since 1h
        aws dynamodb scan --table-name users
        aws secretsmanager list-secrets
        aws ec2 terminate-instances help
        aws configure list
        gcloud compute instances list --project shop
        gcloud run services describe web --region europe-west1
        gcloud config get-value project
        gcloud logging read 'severity>=ERROR' --limit 5
        gcloud secrets versions list db
        gcloud deploy releases list
        gcloud auth list
        gcloud app logs tail
        gcloud projects get-iam-policy shop
        gsutil ls gs://shop
        az account show
        az vm list -g shop -o table
        az webapp log tail -n web
        az keyvault secret list --vault-name shop
        vercel ls
        vercel logs web
        fly status -a shop
        fly secrets list
        heroku logs --tail -a shop
        heroku pg:info
        heroku apps
        wrangler d1 execute shop --command 'select 1'
        firebase projects:list
        railway status
    not allow:
        gcloud compute instances frobnicate list
        gcloud compute instances simulate-maintenance-event status
        gcloud compute instances $VERB web
        aws s3 cp s3://shop/a.txt .
        az vm run-command invoke -n web
        heroku local:run ls
    ask:
        aws s3 rm s3://shop --recursive
        aws s3 rb s3://shop --force
        aws s3 sync dist s3://shop --delete
        aws s3 cp README.md s3://shop/
        aws --region eu-west-1 ec2 terminate-instances --instance-ids i-1
        aws rds delete-db-instance --db-instance-identifier shop
        aws cloudformation delete-stack --stack-name help
        aws kms schedule-key-deletion --key-id 1
        aws sqs purge-queue --queue-url x
        aws lambda update-function-code --function-name a
        aws secretsmanager get-secret-value --secret-id db
        aws ssm get-parameter --name db --with-decryption
        aws ecr get-login-password
        aws sts assume-role --role-arn x
        aws configure get aws_secret_access_key
        aws s3api get-object --bucket a --key b /etc/out
        gcloud projects delete shop
        gcloud beta sql instances delete list --quiet
        gcloud run deploy web
        gcloud app deploy
        gcloud compute instances reset web
        gcloud projects add-iam-policy-binding shop
        gcloud storage rm -r gs://shop
        gcloud auth print-access-token
        gcloud secrets versions access latest --secret db
        gcloud compute ssh web --command 'ls'
        gsutil -m rm -r gs://shop
        gsutil rsync -d dist gs://shop
        az group delete -n shop --yes
        az storage blob delete-batch -s shop
        az vm deallocate -n web
        az keyvault secret show -n db --vault-name shop
        az storage account keys list -n shop
        az account get-access-token
        az rest --method delete --url https://example.com
        vercel
        vercel --prod
        vercel remove shop
        vercel env pull
        netlify deploy --prod
        netlify sites:delete
        fly deploy
        heroku maintenance:on
        fly apps destroy shop
        fly secrets set A=1
        heroku pg:reset DATABASE --confirm shop
        heroku apps:destroy shop
        heroku config -a shop
        heroku run rails db:drop
        wrangler deploy
        wrangler d1 execute shop --remote --command 'DROP TABLE t'
        wrangler kv:key delete a
        firebase firestore:delete --all-collections
        firebase database:remove /
        railway up
        railway volume delete
        railway variables
        doctl compute droplet delete 1
        eksctl delete cluster --name shop
    deny:
        aws s3 cp .env s3://shop/
    """
    assert not wrong_verdicts(judge, table)


def test_system_packages(judge):
    table = r"""
    allow:
        apt list --installed
        apt-cache policy git
        apt-get install -s git
        dpkg -l
        dpkg -L git
        rpm -qi git
        pacman -Qi git
        pacman -Ss git
        dnf info git
        apk info
        brew list --versions
        brew --prefix openssl
        brew services list
    ask:
        apt-get -y install jq
        apt purge nginx
        apt autoremove
        dpkg -i a.deb
        dpkg --purge nginx
        rpm -e git
        pacman -Syu
        pacman -Rns git
        yum remove git
        apk add --no-cache jq
        snap remove lxd
        brew install jq
        brew uninstall --force git
        brew services stop postgresql
    """
    assert not wrong_verdicts(judge, table)
