from support.verdict_tables import wrong_verdicts


def test_a_dry_run_that_may_not_be_one(judge):
    table = r"""
    allow:
        kubectl delete pod web --force --dry-run=client
        helm upgrade --install web ./chart --wait --dry-run
        ./gradlew publish --dry-run
    not allow:
        kubectl annotate pod web a=b --field-manager --dry-run
        kubectl delete --raw /api/v1/namespaces/shop --dry-run
        aws ec2 delete-vpc --description --dry-run
        apt-get remove -t -s git
        kafka-consumer-groups --describe --reset-offsets --execute
        liquibase status update-count 1
    """
    assert not wrong_verdicts(judge, table)
