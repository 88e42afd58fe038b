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
