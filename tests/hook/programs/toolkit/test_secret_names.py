import pytest

from aport_tui.hook.programs.toolkit.secret_names import is_secret_name


@pytest.mark.parametrize(
    "name",
    "GITHUB_TOKEN OPENAI_API_KEY AWS_SECRET_ACCESS_KEY PGPASSWORD DB_PASS DATABASE_URL api-key".split(),
)
def test_secret_names(name):
    assert is_secret_name(name)


@pytest.mark.parametrize(
    "name", "PATH PWD key SSH_AUTH_SOCK MAX_TOKENS TOKEN_FILE PUBLIC_KEY BASE_URL GIT_AUTHOR_NAME".split()
)
def test_plain_names(name):
    assert not is_secret_name(name)
