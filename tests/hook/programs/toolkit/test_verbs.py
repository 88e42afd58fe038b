from support.verdict_tables import wrong_verdicts


def test_names_speak_for_commands_that_no_table_lists(judge):
    table = r"""
    ask:
        kops delete cluster
        flask drop-db
        couchbase-cli bucket-flush
        python manage.py delete_all_users
        php artisan migrate:fre
        poetry env remove --all
        cargo xtask release
        bazel run //app:push
        nox -t publish
    pass:
        cargo run -- delete 1
        php artisan make:migration drop_old_columns
        php artisan vendor:publish
        rails generate migration RemoveNameFromUsers
        flask import-data drop.csv
    """
    assert not wrong_verdicts(judge, table)
