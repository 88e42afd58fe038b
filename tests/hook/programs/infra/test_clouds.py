from support.verdict_tables import wrong_verdicts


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


def test_settings_that_may_hold_secrets_are_not_approved(judge):
    table = r"""
    pass:
        aws lambda get-function-configuration --function-name shop
        aws lambda get-function --function-name shop
        aws ecs describe-task-definition --task-definition shop
        helm get values shop
        helm get manifest shop -n prod
        helm get all shop
    allow:
        aws lambda get-function-concurrency --function-name shop
        helm get notes shop
    """
    assert not wrong_verdicts(judge, table)
