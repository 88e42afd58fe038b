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
