from support.verdict_tables import wrong_verdicts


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
