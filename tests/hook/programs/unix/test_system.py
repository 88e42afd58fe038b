def test_looking_at_the_machine(check_table):
    check_table(r"""
    allow:
        ps aux; ps -ef; ps -eo pid,etime,comm; ps -u steve; pgrep -fl node; lsof -i :3000; top -bn1
        df -h; free -m; uptime; uname -a; id; hostname; which -a python; lsblk; mount; nproc
        sw_vers; defaults read com.apple.dock; diskutil list; pmset -g; xcode-select -p; launchctl list
        systemctl status nginx; systemctl --user list-units; systemctl is-active a; service nginx status
        journalctl -u nginx -n 50 --no-pager; dmesg -T; sysctl -n hw.ncpu; timedatectl
        ip a; ip -br addr show; ip route get 1.1.1.1; ss -tlnp; netstat -an; ifconfig en0
        crontab -l; iptables -L -n; ufw status; fdisk -l; zfs list; wipefs /dev/sda; man ls
        kill -0 123; kill -l; fuser 3000/tcp; tmux ls; shutdown --help
        sleep 5 & kill $!
        gpg --list-keys; ssh-add -l; ssh-keygen -lf ~/.ssh/id_rsa; openssl rand -hex 8
        openssl x509 -in cert.pem -noout -dates; security find-identity -v
    pass:
        kill 1234
        kill -9 1234
        open https://example.com
        echo x | pbcopy
        vim notes.txt
    """)


def test_changing_the_machine(check_table):
    check_table(r"""
    stop:
        systemctl stop nginx
        systemctl --now disable nginx
        systemctl -t status reboot
        service nginx restart
        launchctl unload a.plist
        kill -9 -1
        kill 1
        kill $(pgrep node)
        pgrep node | xargs kill -9
        pkill -f node
        killall Finder
        fuser -k 3000/tcp
        tmux kill-server
        tmux send-keys -t a 'rm -rf ~' Enter
        crontab -r
        echo x | crontab -
        echo x | at now
        shutdown -h now
        reboot
        userdel -r bob
        passwd
        arch -x86_64 rm -r src
        pfctl -vd
        iptables -F
        ufw disable
        nft flush ruleset
        ip link set eth0 down
        ip l s eth0 down
        ifconfig eth0 down
        route del default
        hostname other
        sysctl -w vm.swappiness=1
        dmesg -C
        journalctl --vacuum-time=1s
        defaults delete com.apple.dock
        spctl --master-disable
        mount /dev/sda1 /mnt
        umount /mnt
        zfs destroy -r tank/data
        lvremove vg/data
        cryptsetup luksFormat /dev/sda1
        tmutil deletelocalsnapshots /
        restic -r a forget --prune
        mkfs.ext4 disk.img
        osascript -e 'tell application "Finder" to empty trash'
        man -P ./x ls
        vim -c '!id' notes.txt
    deny:
        mkfs.ext4 /dev/sda1
        mkfs -t xfs /dev/nvme0n1
        wipefs -a /dev/sda
        sgdisk --zap-all /dev/sda
        parted /dev/sda mklabel gpt
        diskutil eraseDisk APFS Empty disk2
    """)


def test_credential_tools(check_table):
    check_table(r"""
    stop:
        security find-generic-password -s a -w
        security dump-keychain -d
        security delete-keychain login.keychain
        op read op://a/b/c
        op item delete a
        pass show a
        pass a/b
        bw get password a
        keyring get a b
        vault kv get secret/a
        vault kv metadata delete secret/a
        doppler secrets
        sops -d secrets.yaml
        gpg --export-secret-keys -a
        gpg -d a.gpg
        gpg --delete-secret-keys a
        openssl rsa -in a.key
        openssl base64 -in .env
        ssh-keygen -t ed25519 -f ~/.ssh/id_ed25519
        ssh-add -D
        ps eww 123
        getent shadow
    """)


def test_agents_and_the_guard(check_table):
    check_table(r"""
    allow:
        claude --version; claude mcp list; codex --help; gemini extensions list
        aport-tui status --json; aport-tui doctor; aport-tui check 'rm -rf /'; aport-tui --help
        aport-tui audit verify; aport-tui rule list; aport-tui checkpoint diff 1; aport-tui init --help
        aport-tui checkpoint create
    pass:
        claude -p 'explain --bare'
        claude --setting-sources user,project -p x
        codex exec 'fix the hooks'
    ask:
        claude mcp add a ./server
    stop:
        aport-tui audit export --output ~/.bashrc
    deny:
        claude --bare -p x
        claude -p x --safe-mode
        claude --setting-sources project,local
        claude --settings '{"disableAllHooks": true}'
        CLAUDE_CODE_SIMPLE=1 claude -p x
        CLAUDE_CONFIG_DIR=/tmp/other claude
        HOME=/tmp/other claude -p x
        claude config set -g disableAllHooks true
        codex -c features.hooks=false exec x
        codex --disable hooks
        claude -p mcp --bare
        aport-tui --install-completion status
        codex features disable hooks
        gemini hooks disable a
        copilot --config-dir /tmp/other
        aport-tui
        aport-tui resume
        aport-tui --home /tmp/a uninstall
        aport-tui rule add --reason --help
        aport-tui undo --yes
        aport-tui $ACTION
        aport-agent-guardrails claude-code
    """)
