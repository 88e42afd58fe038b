def test_awk_and_jq(check_table):
    check_table(r"""
    allow:
        awk '{print $1}' notes.txt
        awk -F: -v n=3 '$3 > n && /a|b/ {s += $2 / 2} END {print (s > 1), "a|b > c"}' notes.txt
        awk 'NR>=10 || NR<2 {printf "%s\n", $0}' notes.txt
        awk '{print > "out.txt"}' notes.txt
        awk 'BEGIN {print ENVIRON["HOME"]}'
        jq -r '.items[] | select(.env == "env") | {env: .name}' data.json
        jq --arg name .env '.[$name]' data.json
        yq '.services.web.env' data.json
        yq -i '.a = 1' data.json
    stop:
        awk 1 .env
        awk 'BEGIN {system("rm -rf ~")}'
        awk '{system("rm " $1)}' notes.txt
        awk '{print | "sh"}' notes.txt
        awk '{print "x" > "/etc/hosts"}' notes.txt
        awk '{print > $1}' notes.txt
        awk '{if ($1) /"/; system($0) } #"' notes.txt
        awk 'BEGIN {while ((getline line < ".env") > 0) print line}'
        awk 'BEGIN {for (k in ENVIRON) print ENVIRON[k]}'
        gawk -i inplace 1 ~/.bashrc
        jq -n env
        jq -n '"\($ENV.GITHUB_TOKEN)"'
        jq -n --rawfile k .env '$k'
        jq . ~/.docker/config.json
        yq -i '.a = 1' .github/workflows/ci.yml
    not allow:
        awk "$PROGRAM" notes.txt
        awk 'BEGIN {ARGV[1] = ".env"; ARGC = 2} 1'
        yq 'load_str(".env")' data.json
    """)
