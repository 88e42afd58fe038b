from support.verdict_tables import wrong_verdicts


def test_system_packages(judge):
    table = r"""
    allow:
        apt list --installed
        apt-cache policy git
        apt-get install -s git
        dpkg -l
        dpkg -L git
        rpm -qi git
        pacman -Qi git
        pacman -Ss git
        dnf info git
        apk info
        brew list --versions
        brew --prefix openssl
        brew services list
    ask:
        apt-get -y install jq
        apt purge nginx
        apt autoremove
        dpkg -i a.deb
        dpkg --purge nginx
        rpm -e git
        pacman -Syu
        pacman -Rns git
        yum remove git
        apk add --no-cache jq
        snap remove lxd
        brew install jq
        brew uninstall --force git
        brew services stop postgresql
    """
    assert not wrong_verdicts(judge, table)
