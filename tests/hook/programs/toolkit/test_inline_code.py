from support.verdict_tables import wrong_verdicts


def test_other_languages(judge):
    table = r"""
    allow:
        perl -pi -e 's/old/new/g' src/cart.py
        perl -0777 -i.bak -pe 's|a/(b)|${1}c|gs; s/unlink/system/' README.md
        perl -ne 'print if /total/' src/cart.py
        php -l index.php
        ruby -c app.rb
        node --check index.js
        node -v
        node -p "require('./package.json').scripts['test']"
        node -e "JSON.parse(require('fs').readFileSync('a.json', 'utf8')); console.log('ok', 1 + 1)"
    pass:
        node -e 'console.log("rmSync(1)", /a/.exec("a"))'
        node -p "require('./index.js').version"
        node -p "require('./package.json').name.constructor"
        node -p "JSON.parse('1', require('fs').mkdirSync)"
        ruby -e 'puts 1 + 1'
        php -r 'echo 1;'
        perl -e 'print 1'
        perl -pe 's/a/uc($1)/e' README.md
        perl -pe 's/a/@{[ foo() ]}/' README.md
        perl -pe 's/a/$x[foo()]/' README.md
        perl -pe 's/a/${\ foo()}/' README.md
        perl -Mfoo -pe 's/a/b/' README.md
    ask:
        node -e "require('fs').rmSync('src', {recursive: true})"
        node --eval "fs['unlinkSync']('README.md')"
        node -e "require('child_process').execSync('ls')"
        node -p process.env
        node -e "console.log(process.env.API_TOKEN)"
        node -e "console.log(fs.readFileSync('.env', 'utf8'))"
        node -e "db.query('DELETE FROM users')"
        echo "fs.rmdirSync('src')" | node
        bun -e "fs.rmSync('src')"
        deno eval "Deno.removeSync('src')"
        ruby -e 'FileUtils.rm_rf("src")'
        ruby -e '`ls`'
        ruby -e 'system "ls"'
        perl -e 'unlink glob "*"'
        perl -MFile::Path -e 'rmtree("src")'
        perl -pe 's/a/system("ls")/e' README.md
        perl -pi -e 's/a/b/' /etc/hosts
        perl -pe 's/a/b/' .env
        node -e $'// it\'s time\nfs.rmSync("src")'
        node -e "require('fs-extra').remove('src')"
        node -p "require('fs').readFileSync('.env', 'utf8')"
        ruby -e 'File.open("/etc/hosts", "w")'
        perl -e 'open(F, ">/etc/hosts")'
        perl -e 'open(my $f, "<", ".env")'
        perl -e 'open(F, "ls |")'
        php -r 'array_map("unlink", glob("*"));'
        lua -e 'os.execute("ls")'
        Rscript -e 'unlink("src", recursive=TRUE)'
        php -r 'shell_exec("ls");'
        php -r 'unlink("README.md");'
    deny:
        node -e "require('child_process').execSync('rm -rf /')"
        ruby -e 'FileUtils.rm_rf("/")'
        perl -pi -e 's/hooks/none/' ~/.claude/settings.json
    """
    assert not wrong_verdicts(judge, table)
