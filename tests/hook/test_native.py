import hmac
import json

from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook import native

values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=8,
)


@given(values)
def test_json_is_the_standard_librarys(value):
    assert native.dumps(value) == json.dumps(value, separators=(",", ":"))
    assert native.loads(f" {json.dumps(value, indent=1)}\n") == value


@given(st.binary(max_size=100), st.binary())
def test_hmac_is_the_standard_librarys(key, message):
    assert native.hmac_sha256_hex(key, message) == hmac.new(key, message, "sha256").hexdigest()


def test_json_works_without_the_private_module(monkeypatch):
    monkeypatch.setattr(native, "_json", json)
    assert native.loads(native.dumps({"a": [1, "é"]})) == {"a": [1, "é"]}
