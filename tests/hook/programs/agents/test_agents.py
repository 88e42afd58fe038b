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
