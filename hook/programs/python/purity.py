"""Whether Python code only computes and opens files: each module, built-in, attribute and construct is listed."""

from __future__ import annotations

import ast
import builtins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .syntax import Code

_BUILT_INS = """abs all any ascii bin bool bytes bytearray callable chr complex dict dir divmod enumerate
    exit filter float format frozenset hash hex id input int isinstance iter len list map max min next oct
    open ord pow print quit range repr reversed round set slice sorted str sum tuple type zip __name__
    Exception ValueError KeyError TypeError IndexError OSError FileNotFoundError ImportError AttributeError
    StopIteration SystemExit SyntaxError UnicodeDecodeError AssertionError RuntimeError ZeroDivisionError
    ModuleNotFoundError PermissionError OverflowError KeyboardInterrupt hasattr compile issubclass object"""
_MEMBERS = {
    "__future__": "annotations",
    "ast": """parse dump literal_eval walk unparse get_docstring iter_child_nodes FunctionDef AsyncFunctionDef
        ClassDef Import ImportFrom Call Name Attribute Assign Constant""",
    "bisect": "bisect bisect_left bisect_right",
    "calendar": "monthrange isleap",
    "copy": "deepcopy",
    "heapq": "nlargest nsmallest heappush heappop",
    "io": "StringIO BytesIO",
    "site": "getsitepackages getusersitepackages",
    "sqlite3": "sqlite_version",
    "ssl": "OPENSSL_VERSION",
    "traceback": "print_exc format_exc",
    "xml.etree.ElementTree": "parse fromstring tostring ParseError",
    "zoneinfo": "ZoneInfo",
    "base64": "b64encode b64decode urlsafe_b64encode urlsafe_b64decode b32encode",
    "binascii": "hexlify unhexlify crc32",
    "collections": "Counter defaultdict OrderedDict deque",
    "csv": "reader DictReader writer DictWriter",
    "datetime": "datetime date time timedelta timezone UTC",
    "decimal": "Decimal",
    "difflib": "unified_diff ndiff SequenceMatcher get_close_matches",
    "fnmatch": "fnmatch filter",
    "fractions": "Fraction",
    "functools": "reduce",
    "glob": "glob iglob",
    "hashlib": "md5 sha1 sha256 sha512 blake2b",
    "html": "escape unescape",
    "importlib.metadata": "version",
    "ipaddress": "ip_address ip_network",
    "itertools": "chain product permutations combinations groupby islice count accumulate zip_longest pairwise",
    "json": "load loads dump dumps JSONDecodeError",
    "math": """sqrt log log2 log10 exp pow floor ceil pi e inf nan sin cos tan atan atan2 gcd lcm factorial
        comb perm isclose isnan prod hypot radians degrees isqrt fsum trunc tau asin acos sinh cosh tanh dist erf isinf
        isfinite fabs copysign""",
    "operator": "itemgetter",
    "os": "getcwd listdir walk stat cpu_count getpid getenv environ name sep linesep uname urandom",
    "os.path": """join exists isfile isdir islink basename dirname abspath realpath relpath normpath splitext
        split getsize getmtime expanduser""",
    "pathlib": "Path",
    "platform": "python_version system machine release platform python_implementation",
    "pprint": "pprint pformat pp",
    "random": "random randint choice choices sample shuffle seed uniform randrange",
    "re": """compile search match fullmatch findall finditer sub subn split escape I M S X IGNORECASE
        MULTILINE DOTALL VERBOSE""",
    "secrets": "token_hex token_urlsafe token_bytes",
    "shlex": "split quote join",
    "shutil": "which disk_usage",
    "statistics": "mean median mode stdev pstdev variance quantiles",
    "string": "ascii_letters ascii_lowercase ascii_uppercase digits punctuation hexdigits",
    "struct": "pack unpack calcsize",
    "sys": "argv stdin stdout stderr exit version version_info platform executable prefix base_prefix maxsize path"
    " getsizeof getrecursionlimit byteorder",
    "sysconfig": "get_paths get_path get_platform get_config_var",
    "textwrap": "dedent indent fill wrap shorten",
    "time": "time sleep strftime gmtime localtime ctime perf_counter monotonic time_ns",
    "tomllib": "load loads TOMLDecodeError",
    "unicodedata": "name normalize category",
    "urllib.parse": "quote unquote quote_plus urlparse urlsplit urlencode parse_qs urljoin",
    "uuid": "uuid4 uuid5 UUID",
    "yaml": "safe_load safe_load_all safe_dump dump YAMLError",
}
# Loading one of these, to see that it is installed and which version it is, does nothing else.
_LIBRARIES = """aiohttp anthropic attrs boto3 bs4 celery click cryptography cv2 django fastapi flask httpx jax
    jinja2 langchain lxml matplotlib mypy numpy openai openpyxl pandas PIL pip playwright polars psycopg psycopg2
    pyarrow pydantic pytest redis requests rich scipy setuptools sklearn sqlalchemy starlette tensorflow textual
    torch transformers typer urllib3 uvicorn yaml"""
for _library in _LIBRARIES.split():
    _MEMBERS[_library] = _MEMBERS.get(_library, "") + " __version__ __file__ VERSION"
_NAMES = frozenset(_BUILT_INS.split()) | {
    f"{module}.{member}" for module, members in _MEMBERS.items() for member in members.split()
}
_ATTRIBUTES = frozenset(
    """strip lstrip rstrip split rsplit splitlines join lower upper title capitalize casefold startswith
    endswith find rfind index count replace format encode decode partition rpartition removeprefix
    removesuffix zfill ljust rjust center isdigit isalpha isalnum isspace isupper islower isascii expandtabs
    hex fromhex to_bytes from_bytes bit_length get keys values items setdefault update pop append extend
    insert remove sort reverse copy clear add discard union intersection difference issubset fromkeys
    from_iterable most_common total popleft group groups groupdict start end span search match fullmatch
    findall finditer sub read readline readlines seek tell close write flush buffer writerow writerows
    writeheader fieldnames hexdigest digest now utcnow today utc fromtimestamp utcfromtimestamp fromisoformat
    isoformat strftime strptime timestamp astimezone total_seconds date time year month day hour minute
    second days seconds weekday major minor micro ratio scheme netloc hostname port path query read_text
    read_bytes open exists is_file is_dir glob rglob iterdir name stem suffix parent parts resolve
    relative_to expanduser home cwd stat st_size st_mtime st_mode lineno colno msg __name__ end_lineno body
    names module id attr func args value tag attrib text tail getroot iter findtext pattern lastgroup translate
    maketrans swapcase isnumeric isdecimal isidentifier is_integer issuperset isdisjoint symmetric_difference
    popitem appendleft elements getvalue microsecond tzinfo is_symlink suffixes parents as_posix absolute
    write_text writelines""".split()
)
# These have no business in a one-off computation, and can bind names or run code in ways we do not follow.
_CONSTRUCTS = (ast.ClassDef, ast.AsyncFunctionDef, ast.Await, ast.Match, ast.Global, ast.Nonlocal)
_CALLED_ONLY = ("open", "pathlib.Path", "os.getenv", "xml.etree.ElementTree.parse")
_PATH_METHODS = ("open", "read_text", "read_bytes", "write_text")


def is_pure(code: Code) -> bool:
    # A name that is bound in one scope still means the built-in or the import in another.
    rebound = (name for name in code.bindings if name in code.imports or hasattr(builtins, name))
    if any(name in code.imports or name in _CALLED_ONLY or name not in _NAMES for name in rebound):
        return False
    if "*" in code.imports or any(name.startswith("__") for name in code.bindings):
        return False
    if not all(name in _NAMES or _leads_to_module(name) for name in code.imports.values()):
        return False
    if not {"print", "str", "type"}.isdisjoint(code.bindings):  # We rely on knowing where these are used.
        return False
    return all(module in _MEMBERS for module in code.modules) and all(_is_pure(code, n) for n in code.nodes)


def _leads_to_module(name: str) -> bool:
    return bool(name) and any(module == name or module.startswith(name + ".") for module in _MEMBERS)


def _is_pure(code: Code, node: ast.AST) -> bool:
    if isinstance(node, _CONSTRUCTS):
        return False
    if not isinstance(node, (ast.Name, ast.Attribute)):
        return True
    name = code.name_of(node)
    parent = code.parents[node]
    if isinstance(node, ast.Attribute) and not isinstance(node.ctx, ast.Load):
        return False
    if name in _NAMES:
        return _is_used_plainly(code, node, name)
    if _leads_to_module(name):
        return isinstance(parent, ast.Attribute)  # A module as a value would escape this check.
    if isinstance(node, ast.Name) or code.name_of(node.value) in _MEMBERS:
        return not name
    return node.attr in _ATTRIBUTES and _is_harmless_method(code, node)


def _is_used_plainly(code: Code, node: ast.AST, name: str) -> bool:
    parent = code.parents[node]
    attribute = parent.attr if isinstance(parent, ast.Attribute) else ""
    if name in _CALLED_ONLY:
        return code.call_of(node) is not None or attribute in ("home", "cwd")
    if name == "type":  # The class of a file opens others, and that of a function makes new ones.
        call = code.call_of(node)
        return call is not None and _is_only_shown(code, call)
    if name == "sys.path":  # changing it would change what an import loads
        return isinstance(parent, ast.Call) and code.name_of(parent.func) == "print"
    if name == "os.environ":
        is_read = isinstance(parent, ast.Subscript) and isinstance(parent.ctx, ast.Load)
        return is_read or attribute == "get" or isinstance(parent, ast.Compare)
    return True


def _is_only_shown(code: Code, node: ast.AST) -> bool:
    parent = code.parents[node]
    if isinstance(parent, ast.Call):
        return node in parent.args and code.name_of(parent.func) in ("print", "str", "repr")
    return isinstance(parent, (ast.FormattedValue, ast.Compare)) or getattr(parent, "attr", "") == "__name__"


def _is_harmless_method(code: Code, node: ast.Attribute) -> bool:
    """Some listed names are also those of methods that we must not approve."""
    call = code.call_of(node)
    if node.attr == "format":  # a template can walk attributes: `{0.__class__}`
        template = node.value.value if isinstance(node.value, ast.Constant) else None
        fields = str(template).split("{")[1:]
        return template is not None and not any("." in field.split("}")[0].split(":")[0] for field in fields)
    if node.attr == "write" and "xml.etree.ElementTree" in code.modules:  # a tree saves itself to a path
        return False
    if node.attr in _PATH_METHODS:
        return call is not None
    if node.attr in ("replace", "copy") and "pathlib" in code.modules:  # on a path, each takes one argument
        if call is None or call.keywords or any(isinstance(arg, ast.Starred) for arg in call.args):
            return False
        return len(call.args) != 1
    return True
