from support.verdict_tables import wrong_verdicts


def test_javascript_that_reads(judge):
    table = r"""
    allow:
        node -e "const p = require('./package.json'); console.log(JSON.stringify(p.scripts, null, 2))"
        node -e "const fs = require('fs'); JSON.parse(fs.readFileSync('a.json')).forEach(i => console.log(i.id))"
        node -e 'for (const [k, v] of Object.entries(require("./a.json"))) console.log(`${k} ${v.id}`)'
        node -e "const p = require('./package.json'); console.log({name: p.name, os: p.os})"
        node -p "require('react/package.json').version"
        node -p "require('crypto').randomBytes(16).toString('hex')"
    not allow:
        node -e "const c = 'constr' + 'uctor'; [1].map(c[c][c]('code'))"
        node -e "const c = 'constr' + 'uctor', {a, [c]: f} = c"
        node -e "const of = '', c = 'constr' + 'uctor'; of [c]"
        node -e "''['\x63onstructor']"
        node -e "[].map(fs => 1); ['a'].forEach(fs.rmSync)"
        node -e "[].map(Function => 1); Function('code')"
        node -e "const fs = require('fs'), f = fs; f.cpSync('a', 'b')"
        node -e 'console.log(`${process.env.API_TOKEN}`)'
        node -e "const fs = require('fs'); console.log(fs.readFileSync('.env', 'utf8'))"
        node -p 1 -e "require('fs').rmSync('a')"
        node --test --test-reporter=/opt/other/reporter.js
    """
    assert not wrong_verdicts(judge, table)
