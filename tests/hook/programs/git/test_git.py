def test_looking(check_table):
    check_table(r"""
    allow:
        git status -sb; git st
        git --no-pager -C src -c color.ui=never log --oneline --graph -20
        git log -S 'rm -rf' --since='2 weeks ago' --format='%h %s' -- .env
        git diff main...HEAD -- src; git diff --stat .env; git diff --no-ext-diff --cached
        git diff "$(git merge-base main HEAD)"..HEAD
        git show HEAD~1:src/app.py; git show --stat HEAD
        git blame -L 1,5 src/app.py; git shortlog -sn; git describe --tags
        git branch; git branch -avv; git branch --merged main; git branch --list 'fix/*'
        git tag; git tag -l 'v*' --sort=-v:refname; git tag --contains HEAD
        git stash list; git stash show -p 'stash@{0}'; git reflog -5; git worktree list
        git remote -v; git remote get-url origin; git submodule status; git lfs ls-files
        git config user.name; git config --global --get user.email; git config list
        git ls-files '*.py' | xargs wc -l
        git diff --name-only | head -5 | xargs cat
        git grep -n -e print -- src; git cat-file -p HEAD; git ls-tree -r HEAD; git fsck
        cd "$(git rev-parse --show-toplevel)" && touch new.txt
        git clean -nd; git clean --dry-run -fdx; git push --dry-run --force; git rm -rn src
        git notes list; git bisect log; git count-objects -v; git reset --help
    stop:
        git show HEAD:.env
        git diff .env
        git log -p -- .env
        git blame -s -n .env
        git diff --stat -U1 .env
        git show HEAD -- '*.pem'
        git archive HEAD .env
        git grep KEY -- .env
        git diff --no-index /dev/null ~/.aws/credentials
        git log --output=/etc/hosts
        git diff --outp ~/.bashrc
        git grep -O./x y
        git credential fill
        git config --get github.token
    not allow:
        git diff --ext-diff
        git log $OPTIONS
        git frobnicate
        git loop
    """)


def test_recording(check_table):
    check_table(r"""
    allow:
        git add -A && git commit -m 'Stop calling git reset --hard'
        git commit -am x; git commit --allow-empty --no-edit
        git checkout main; git checkout -b fix/a origin/main; git switch -c b; git checkout -
        git branch fix; git branch -d fix; git branch -m renamed; git tag -a v1 -m one
        git stash; git stash -u; git stash push -m drop; git stash pop
        git restore --staged .; git reset; git reset HEAD src/app.py; git reset src/app.py
        git merge --no-ff main; git cherry-pick -s abc123; git revert HEAD; git rebase --continue
        git mv notes.txt docs; git rm notes.txt; git rm -r --cached src
        git fetch --all --prune; git pull --rebase; git clone https://example.com/a.git /tmp/a
        git apply --check ci.patch; git apply fix.patch
        git worktree add /tmp/tree -b side; git submodule update --init; git gc
        git config user.email a@example.com; git init /tmp/fresh
        git submodule foreach git status
    pass:
        git rebase main
        git reset --soft HEAD~1
        git remote add fork https://example.com/a.git
    """)


def test_losing_work(check_table):
    check_table(r"""
    stop:
        git reset --hard
        git reset HEAD~3 --har
        git reset --merge
        git -C src --no-pager reset --hard
        git wipe
        git -c alias.x='reset --hard' x
        git checkout .
        git checkout -- src/app.py
        git checkout src
        git checkout deleted.py
        git checkout main src/app.py
        git checkout -f main
        git checkout --theirs notes.txt
        git checkout -B main origin/main
        git switch --discard-changes main
        git restore .
        git restore -SW src
        git restore --source=HEAD~2 src/app.py
        git clean -fd
        git clean -f -e -n
        git clean -n --no-dry-run -f
        git stash drop
        git stash clear
        git branch -D fix
        git branch --delete --force fix
        git branch -f main HEAD~3
        git branch -M main
        git tag -d v1
        git rm -rf src
        git rm -r .
        git merge --abort
        git rebase --skip
        git rebase -x 'rm -rf ~' main
        git bisect run rm -rf ~
        git submodule foreach 'git clean -fdx'
        git submodule deinit -f --all
        git worktree remove --force ../tree
        git reflog expire --expire=now --all
        git gc --prune=now
        git prune
        git filter-branch --tree-filter x
        git filter-repo --path src
        git update-ref -d refs/heads/main
        git read-tree -u --reset HEAD
        git checkout-index -af
        git fetch origin +main:main
        git remote remove origin
        git apply ci.patch
        git diff | git apply -R
        git mv -f notes.txt README.md
    not allow:
        git reset $MODE
        git checkout "$THING"
    """)


def test_pushing(check_table):
    check_table(r"""
    pass:
        git push
        git push -u origin HEAD
        git push origin main:topic
        git push origin "$(git branch --show-current)"
        git checkout -b other && git push -u origin HEAD
    stop:
        git push origin main
        git push origin HEAD:refs/heads/master
        git push origin topic main
        git switch main && git merge topic && git push
        git checkout main; git push origin "$(git branch --show-current)"
        git checkout - && git push
        git -c push.default=matching push
        git push -uf origin topic
        git push origin +topic
        git push --force-with-lease
        git push origin :topic
        git push origin --delete topic
        git push --mirror
        git push --all
        git push --tags
        git push origin "$BRANCH"
        git push https://example.com/a.git topic
        git remote set-url origin https://example.com/a.git
    """)


def test_settings_that_run_code(check_table):
    check_table(r"""
    allow:
        git -c core.pager=cat -c user.name=A -c commit.gpgsign=false commit -m x
        git -c core.editor=true rebase --continue
    stop:
        git -c core.pager='sh x' log
        git -c Core.FSMonitor=./x status
        git -c core.hooksPath=/dev/null commit -m x
        git --config-env=core.sshCommand=X fetch
        git --exec-path=/tmp/x status
        git config core.hooksPath /tmp/hooks
        git config set alias.s '!sh x'
        git config filter.a.clean ./x
        git config --global user.name A
        git fetch --upload-pack=./x origin
        git clone -c core.fsmonitor=./x https://example.com/a.git
        git clone 'ext::sh -c x' a
    not allow:
        git -c some.unknown=1 status
        git --work-tree=/ --git-dir=.git checkout main
    """)
