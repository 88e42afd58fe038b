import json

import jsonschema
import pytest

from aport_tui.app.passport import changes
from aport_tui.app.passport.model import LIMIT_MODELS, FieldError, SettingsForm, new_passport
from aport_tui.hook.capabilities import CAPABILITIES, COMMANDS, WEB
from aport_tui.hook.policy.passport import LIMITS, Passport
from aport_tui.hook.policy.settings import NAMES
from support.shared import SHARED, needs_shared


def test_a_new_passport_grants_everything_and_limits_nothing():
    passport = Passport(new_passport())
    assert (passport.status, passport.capabilities) == ("active", set(CAPABILITIES))
    assert not any(passport.limits.values())


def test_the_forms_cover_exactly_what_the_hook_reads():
    assert set(SettingsForm.model_fields) == set(NAMES)
    assert {name: tuple(model.model_fields) for name, model in LIMIT_MODELS.items()} == LIMITS


@needs_shared
def test_what_we_write_meets_the_schema():
    document = new_passport("Zoë's agent", "zoë", "strict")
    changes.set_limits(document, WEB, allowed_domains="example.com", max_requests_per_min="5")
    changes.set_capability(document, COMMANDS, False)
    changes.set_safeguard(document, "any", False)
    changes.set_expiry(document, "")
    schema = json.loads((SHARED / "oap/passport-schema.json").read_text())
    jsonschema.validate(document, schema, format_checker=jsonschema.FormatChecker())


def test_typed_text_becomes_limits():
    document = {}
    changes.set_limits(document, WEB, blocked_domains=" A.example, *.b.example ,", max_requests_per_min="60")
    assert json.dumps(document["limits"][WEB]) == (
        '{"blocked_domains": ["a.example", "*.b.example"], "max_requests_per_min": 60}'
    )
    changes.set_limits(document, WEB, blocked_domains="", max_requests_per_min=None)
    assert document == {"limits": {}}


def test_each_wrong_field_has_its_own_error():
    document = {}
    with pytest.raises(FieldError) as raised:
        changes.set_limits(document, WEB, allowed_domains="https://a.example/", max_requests_per_min="-1")
    assert set(raised.value.errors) == {"allowed_domains", "max_requests_per_min"}
    assert document == {}


@pytest.mark.parametrize(
    ("change", "field"),
    [
        (lambda: new_passport(" "), "name"),
        (lambda: new_passport(preset="lax"), "preset"),
        (lambda: new_passport(capabilities=["fly"]), "capabilities"),
        (lambda: changes.set_expiry({}, "01/02/2030"), "expires_at"),
        (lambda: changes.set_settings({}, log_keep_days="nan"), "log_keep_days"),
    ],
)
def test_bad_input_names_its_field(change, field):
    with pytest.raises(FieldError) as raised:
        change()
    assert list(raised.value.errors) == [field]


def test_an_expiry_is_stored_in_one_spelling():
    document = {"never_expires": True}
    changes.set_expiry(document, "2030-01-31 19:00+01:00")
    assert document == {"never_expires": False, "expires_at": "2030-01-31T18:00:00Z"}
