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
