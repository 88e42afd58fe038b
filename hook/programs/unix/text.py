"""Viewers, converters and comparers. They show the files that they are given, and some have an option or a
last operand that writes one.
"""

from __future__ import annotations

from ... import effects as fx
from ..toolkit.options import WORDS
from ..toolkit.table import Row, tag_if, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program


def _diff(command: Command) -> None:
    syntax = (
        "q|brief r|recursive U= C= W|width= x|exclude= X|exclude-from=list I|ignore-matching-lines= "
        "L|label= F|show-function-line= from-file=read to-file=read diff-program=opaque pager=opaque"
    )
    arguments = take_options(command, syntax)
    for word in arguments.operands:
        if arguments.has("brief"):
            command.lists(word)
        else:
            command.reads(word, *tag_if(command.kind_of(word) == "folder", fx.RECURSIVE))


def _pager(command: Command) -> None:
    syntax = (
        "o|O|log-file|LOG-FILE=write p|pattern= x|tabs= k|lesskey-file|lesskey-src|lesskey-content=opaque"
    )
    for word in take_options(command, syntax).operands:
        if not word.startswith("+"):
            command.reads(word)
        elif not (word[1:].isdigit() or word[1:] in ("F", "G") or (word[1:2] == "/" and word.isprintable())):
            command.opaque("gives the pager a command to run")


def _xxd(command: Command) -> None:
    takes_value = "c cols g groupsize l len s seek o offset n name R"
    words, pending = [], command.args[::-1]
    while pending:
        word = pending.pop()
        if word == "-" or not word.startswith("-"):
            words.append(word)
        elif word.lstrip("-") in takes_value.split() and pending:
            pending.pop()
    for word in words[:1]:
        command.reads(word)
    for word in words[1:]:
        if word != "-":
            command.writes(word)


def _envsubst(command: Command) -> None:
    from ..toolkit.secret_names import is_secret_name

    names = "".join(char if char.isalnum() or char in "_$" else " " for char in command.stdin or "")
    if any(is_secret_name(name.strip("$")) for name in names.split() if name.isupper()):
        command.does(fx.SECRET, "the environment", "puts a secret variable into its output")
    else:
        command.unrecognised("puts environment variables into its output")


def _plutil(command: Command) -> None:
    arguments = take_options(
        command, "p lint create|convert= extract== o=write replace|insert== remove=", WORDS
    )
    changes = arguments.has("convert", "insert", "remove") or (
        arguments.has("extract") and "raw" not in command.args
    )
    for word in arguments.operands:
        if changes and not arguments.has("o"):
            command.writes(word)
        else:
            command.reads(word)


def _ast_grep(command: Command) -> None:
    syntax = "p|pattern= r|rewrite= l|lang= c|config=list U|update-all i|interactive|update-all"
    arguments = take_options(command, syntax)
    words = arguments.operands
    if words[:1] in (["run"], ["scan"]):
        words = words[1:]
    elif not arguments.has("pattern"):
        command.unrecognised()
    for word in words or ["."]:
        if arguments.has("update-all"):
            command.writes(word, fx.RECURSIVE)
        else:
            command.reads(word, fx.RECURSIVE)


PROGRAMS: dict[str, Program] = {
    "nl": Row("b= w= s= v= i= n=", "read*"),
    "rev expand unexpand fold fmt pr col colrm tsort look ul ptx": Row("", "read*"),
    "paste": Row("d|delimiters=", "read*"),
    "column": Row("s|separator= c|output-width= o|output-separator= N|table-columns=", "read*"),
    "join": Row("t= 1= 2= j= o= a= v= e=", "read*"),
    "comm": Row("", "read*"),
    "od": Row("A= t= N= j=", "read*"),
    "hexdump hd": Row("n= s= e=", "read*"),
    "strings": Row("n|bytes= t|radix= e|encoding=", "read*"),
    "hexyl": Row("n|length= s|skip=", "read*"),
    "xxd": _xxd,
    "base64 base32 basenc": Row("w|wrap= o|output=write input=read", "read*"),
    "iconv": Row("f|from-code= t|to-code= o|output=write", "read*"),
    "shuf gshuf": Row("n|head-count= i|input-range= o|output=write random-source=list", "read*"),
    "numfmt units cal ncal jot banner figlet cowsay getopt tput tty clear reset sync": Row(),
    "stty": Row("F|f|file=unrecognised"),
    "bc": Row("", "read*"),
    "envsubst": _envsubst,
    "diff colordiff diff3 difft delta icdiff wdiff zdiff zcmp": _diff,
    "sdiff": Row("o|output=write w|width= diff-program=opaque", "read*"),
    "cmp": Row("l|verbose b|print-bytes i|ignore-initial= n|bytes=", "read*"),
    "diffstat": Row("o=write p= w=", "list*"),
    "less more most zless zmore bzless xzless": _pager,
    "bat batcat": Row(
        "l|language= r|line-range= H|highlight-line= style= theme= paging= color= wrap= tabs= pager=opaque "
        "generate-config-file!unrecognised",
        "read*",
    ),
    "glow mdcat": Row("s|style= w|width=", "read*"),
    "md5 md5sum sha1sum sha224sum sha256sum sha384sum sha512sum shasum b2sum b3sum cksum sum xxhsum": Row(
        "a|algorithm=", "list*"
    ),
    "file": Row("m|magic-file=list f|files-from=read C|compile!unrecognised F|separator=", "list*"),
    "stat gstat": Row("c|format= printf=", "list*"),
    "tree": Row(
        "L= I= P= o=write H= T= R|fromfile|fromtabfile!unrecognised filelimit= sort= charset=",
        "list*",
        default=".",
    ),
    "du gdu dust": Row(
        "d|max-depth= t|threshold= B|block-size= exclude= files0-from=read", "list*", default="."
    ),
    "eza exa lsd dir vdir": Row("L|level= I|ignore-glob= s|sort=", "list*", default="."),
    "lsattr getfacl getfattr getcap namei pathchk mdls": Row("", "list*"),
    "locate plocate mlocate mdfind": Row(),
    "tokei loc sloccount": Row("e|exclude= o|output= t|types= s|sort=", "list*", default="."),
    "cloc scc": Row(
        "o|out|output|report-file=write extract-with=opaque "
        "vcs=unrecognised sql=write format-multi=unrecognised "
        "strip-comments=unrecognised ignored|found|counted|categorized|write-lang-def=write",
        "list*",
    ),
    "nm objdump readelf size otool dwarfdump c++filt addr2line": Row("plugin=opaque", "read*"),
    "xmllint": Row(
        "xpath= schema=list relaxng=list o|output=write shell!unrecognised encode=", "read*", style=WORDS
    ),
    "pdftotext": Row("f= l= enc= opw= upw=", "read write", style=WORDS),
    "pdfinfo pdffonts identify ffprobe mediainfo": Row("o|write|LogFile=write", "list*", style=WORDS),
    "exiftool": Row("j|json s a G n time:all ver", "list*", style=WORDS, closed=True),
    "codesign": Row("d|display v|verify verbose=? deep strict entitlements=write", "list*", closed=True),
    "lipo": Row("info archs detailed_info", "list*", style=WORDS, closed=True),
    "sips": Row("g|getProperty=", "list*", closed=True),
    "csvlook csvcut csvstat csvgrep csvsort csvjson csvformat in2csv": Row(
        "c|columns= d|delimiter= write-sheets=unrecognised", "read*"
    ),
    "pv": Row("o|output=write P|pidfile=write U|store-and-forward=write s|size= L|rate-limit=", "read*"),
    "fzf": Row("f|filter= q|query= e|exact i no-sort", closed=True),
    "plutil": _plutil,
    "ast-grep": _ast_grep,
    "textutil": Row("info", "list*", style=WORDS, closed=True),
    "pygmentize": Row("l= f= O= P= g o=write x!opaque", "read*"),
    "pandoc": Row(
        "f|r|from|read= t|w|to|write= o|output=write s|standalone toc wrap= columns= v|version "
        "F|filter|L|lua-filter=opaque",
        "read*",
        closed=True,
    ),
    "ncdu": Row("o=write x e r q 0 1 exclude=", "list*", default=".", closed=True),
}
