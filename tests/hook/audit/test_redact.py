import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook.audit.redact import REDACTED, Redactor, find_live_secret, redact
from aport_tui.hook.audit.tokens import ALPHANUMERIC


def noise(length, alphabet=ALPHANUMERIC):
    """Made when the test runs, so that no scanner takes this file for a leak."""
    return "".join(random.Random(length).choices(alphabet, k=length))


def pem(body, kind="RSA "):
    return f"-----BEGIN {kind}PRIVATE KEY-----\n{body}\n-----END {kind}PRIVATE KEY-----"


# `§` stands for the secret, and then for the mark that replaces it.
PLACES = [
    "API_TOKEN=§ make deploy",
    "export GITHUB_TOKEN='§'; git push",
    'export DB_PASSWORD="§" && psql',
    "PGPASSWORD=§ psql",
    "MYSQL_PWD=§ mysql",
    "STRIPE_KEY=§ node app.js",
    "DB_PASS=§",
    "SECRET_KEY_BASE=§ rails s",
    "password = §",
    "client_secret: §",
    '{"apiKey": "§", "user": "ann"}',
    "{'access_token':'§'}",
    r'curl -d "{\"password\":\"§\"}" localhost',
    "curl -H 'Authorization: Bearer §' localhost",
    'curl -H "authorization: Basic §" localhost',
    "curl -H 'Authorization: §'",
    "curl -H 'X-Api-Key: §' localhost",
    "curl -H 'PRIVATE-TOKEN: §' localhost",
    "http localhost Authorization:§",
    "curl -u ann:§ localhost",
    "curl --user 'ann:§' localhost",
    "curl -su ann:§ localhost",
    "git clone https://ann:§@example.org/a.git",
    "psql postgres://app:§@db:5432/shop",
    "redis://:§@cache",
    "curl 'https://example.org/?a=1&access_token=§&b=2'",
    "curl 'https://example.org/?key=§'",
    "mysql -u root -p§ shop",
    "mysqldump -p'§' shop",
    "mysql -u root \\\n  -p§ shop",
    "docker login -u ann -p § registry.example.org",
    "sshpass -p § ssh -p 2222 host",
    "redis-cli -a § ping",
    "tool --password § --verbose",
    "tool --password=§",
    "tool --api-key '§'",
    "aws configure set aws_secret_access_key §",
    "npm config set //registry.example.org/:_authToken §",
    "ALTER USER ann WITH PASSWORD '§';",
    "CREATE USER ann IDENTIFIED BY '§';",
    "openssl enc -passin pass:§",
    "gh secret set DEPLOY --body §",
    "echo § | docker login -u ann --password-stdin",
    "printf '%s' '§' | gh auth login --with-token",
    "echo '§' | sudo -S ls",
    "İİİ token=§ é",
]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("secret", ["hunter2", "Zx9.k_4-Qw!%"])
def test_a_secret_is_known_by_its_place(place, secret):
    assert redact(place.replace("§", secret)) == place.replace("§", REDACTED)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("PASSWORD='two words' run", "PASSWORD='§' run"),
        (r'{"token": "a\"b", "n": 1}', '{"token": "§", "n": 1}'),
        ("https://ann:p@ss@example.org/", "https://ann:§@example.org/"),
        ("-H 'Cookie: a=1; sid=2' x", "-H 'Cookie: §' x"),
        ("PASSWORD='$ecr3T!' run", "PASSWORD='§' run"),
    ],
)
def test_the_whole_of_an_awkward_secret_goes(text, expected):
    assert redact(text) == expected.replace("§", REDACTED)


TOKENS = [
    ("ghp_", noise(36), "GitHub token"),
    ("github_pat_", noise(60), "GitHub token"),
    ("glpat-", noise(20), "GitLab token"),
    ("sk-", "ant-api03-" + noise(80), "API key"),
    ("sk_live_", noise(24), "Stripe key"),
    ("xoxb-", "2408-7731-" + noise(24), "Slack token"),
    ("AKIA", noise(16, ALPHANUMERIC[:36]), "AWS access key"),
    ("AIza", noise(35), "Google credential"),
    ("npm_", noise(36), "npm token"),
]


@pytest.mark.parametrize(("prefix", "body", "kind"), TOKENS, ids=[token[0] for token in TOKENS])
def test_a_token_is_known_by_its_shape(prefix, body, kind):
    assert redact(f"use {prefix}{body} now") == f"use {prefix}{REDACTED} now"
    assert find_live_secret(f'value = "{prefix}{body}"\n') == kind


def test_a_web_token_is_redacted_but_is_not_a_live_secret():
    token = f"eyJ{noise(20)}.eyJ{noise(30)}.{noise(43)}"
    assert redact(f"echo {token}") == f"echo eyJ{REDACTED}"
    assert find_live_secret(token) is None


@pytest.mark.parametrize("line_end", ["\n", "\\n", "\r\n"])
def test_a_private_key_goes_and_what_follows_stays(line_end):
    key = pem(f"{noise(64)}\n{noise(63)}=").replace("\n", line_end)
    assert redact(f"echo '{key}'; ls") == f"echo '{pem('§')}'; ls".replace("\n§\n", REDACTED)
    assert find_live_secret(key) == "private key"


@pytest.mark.parametrize(
    "text",
    ["ghp_" + "x" * 36, "sk-your-api-key-goes-here-123", "AKIAIOSFODNN7EXAMPLE", "sk_test_" + noise(24),
     pem("..."), pem("paste the key here"), "-----BEGIN PRIVATE KEY-----", "task-" + noise(30)],
)  # fmt: skip
def test_a_placeholder_is_not_a_live_secret(text):
    assert find_live_secret(text) is None


@pytest.mark.parametrize(
    "text",
    [
        "git commit -m 'Fix the token refresh and password reset'",
        "git commit -m 'auth: handle a missing bearer token'",
        "mkdir -p src/auth && ssh -p 22 host",
        "mysql -u root -p shop",
        "docker run -p 80:80 nginx",
        "TOKEN=$(gh auth token) make",
        'curl -H "Authorization: Bearer $TOKEN" localhost',
        "TOKEN= make",
        "max_tokens=100 sort --key=2 PWD=/tmp",
        "--- PASS: TestCart",
        "tool --password-file secrets.txt",
        "cat ~/.ssh/keys/id_token.json",
        "if token == other:",
        "git clone ssh://git@example.org:22/a.git",
        "git checkout sk-fix-the-cart-total-rounding",
        "echo $TOKEN | docker login --password-stdin",
        "unzip -p a.zip",
        # Redaction must not let a command drop out of the log.
        'grep "token=" f; rm -r data; echo "done"',
        "grep 'password:' f && rm -r data && echo 'done'",
        'echo "token="&&rm -r data&&echo ""',
        'TOKEN="$(rm -r data)"',
        'TOKEN="x$(rm -r data)"',
        "grep -e '-----BEGIN PRIVATE KEY-----' f\nrm data",
        "echo -----BEGIN PRIVATE KEY-----\nrm -r data",
    ],
)
def test_ordinary_text_is_left_alone(text):
    assert redact(text) == text


def test_a_secret_that_straddles_the_cut_is_still_redacted():
    text = "x" * 10 + " https://ann:" + noise(40) + "@example.org"
    assert Redactor().clean(text, 30) == "x" * 10 + f" https://ann:{REDACTED}…"


PIECES = """token = : " ' \\ -p -u mysql sshpass curl :// @ sk- ghp_ key Cookie ; $ bearer echo | --password-stdin
-----BEGIN PRIVATE KEY----- é İ a1 set""".split()


@given(st.lists(st.sampled_from([*PIECES, " ", " ", "\n", "\x1f"]), max_size=30).map("".join))
def test_redaction_only_ever_replaces_pieces(text):
    rest = text
    for kept in redact(text).split(REDACTED):
        assert kept in rest
        rest = rest[rest.index(kept) + len(kept) :]
