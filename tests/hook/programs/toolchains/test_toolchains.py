from support.verdict_tables import wrong_verdicts


def test_go_and_rust(judge):
    table = r"""
    allow:
        go test ./... -run 'TestA/b' -count=1 -race -v
        go test -coverprofile=/tmp/c.out ./... && go tool cover -func=/tmp/c.out
        go test $(go list ./...)
        go build -o bin/shop -ldflags '-s -w' ./cmd/shop
        go -C src vet ./...
        go env GOPATH
        go list -m all
        go doc fmt.Println
        go mod tidy
        go fmt ./...
        gofmt -s -w .
        go tool staticcheck ./...
        go run golang.org/x/tools/cmd/goimports@latest -l .
        golangci-lint run --fix -c /dev/null ./...
        gotestsum --format dots -- -race ./...
        cargo test --workspace --all-features -- --nocapture
        cargo +nightly fmt --all -- --check
        cargo clippy --all-targets -- -D warnings
        cargo build --release -p shop
        cargo nextest run
        cargo tree -i serde
        cargo clean
        cargo publish --dry-run
        cargo install --list
        rustup show
        rustup toolchain list
        rustc --version
    pass:
        go run ./cmd/shop
        go generate ./...
        go mod download
        go test ../other/...
        cargo run -- --help
        cargo test --manifest-path /opt/other/Cargo.toml
    ask:
        go test -exec ./x ./...
        go build --toolexec=./x
        go vet -vettool=./x
        go build -ldflags=-extld=./x
        go build -o /usr/local/bin/shop
        go get example.com/x
        go install example.com/x@latest
        go run example.com/x@latest
        go run example.com/gofmt@latest
        go env -w GOFLAGS=-x
        go clean -modcache
        gofmt -w /opt/other
        goreleaser release --clean
        cargo add serde
        cargo install ripgrep
        cargo publish
        cargo yank --version 1.0.0
        cargo --config 'target.x.runner="./x"' test
        cargo clean --target-dir src
        rustup self uninstall
    """
    assert not wrong_verdicts(judge, table)


def test_other_toolchains(judge):
    table = r"""
    allow:
        mvn -q clean verify -DskipTests -pl core -am
        ./mvnw test -Dtest=CartTest
        mvn dependency:tree
        ./gradlew :app:testDebugUnitTest --tests '*Cart*' -x lint
        ./gradlew assembleRelease
        gradle spotlessApply build
        sbt 'testOnly *Cart*' compile
        java -version
        bundle exec rspec spec/cart_spec.rb:12
        bundle exec rubocop -A
        bin/rails test test/models/cart_test.rb
        bin/rails routes
        bundle exec rake db:migrate:status
        rake -T
        gem list
        vendor/bin/phpunit --filter Cart
        php artisan test
        php artisan route:list
        composer test
        composer show
        vendor/bin/phpstan analyse
        dotnet test --filter Category=Unit -c Release
        dotnet build /p:WarningLevel=4
        dotnet format --verify-no-changes
        dotnet --info
        gcc -Wall -O2 -I/usr/include/x -o build/a src/a.c -lm
        cmake -S . -B build -DCMAKE_BUILD_TYPE=Debug && cmake --build build -j 4
        ctest --test-dir build --output-on-failure
        ninja -C build
        bazel test //src/...
        clang-format -i src/a.c
        swift test
        xcodebuild -scheme Shop -destination 'platform=macOS' test
        flutter analyze
        dart format .
        mix test
        mix format --check-formatted
        shellcheck -x scripts/a.sh
        shfmt -w .
        nvm ls
        pyenv versions
    pass:
        mvn spring-boot:run
        mvn com.example:plugin:1:test
        ./gradlew bootRun
        java -jar shop.jar
        bundle install
        rails db:migrate
        rails server
        composer install
        php artisan migrate
        dotnet run
        gcc -fplugin=./x.so a.c
        mix phx.server
    ask:
        mvn clean deploy
        mvn release:perform
        mvn flyway:clean
        ./gradlew publish
        ./gradlew deleteTestDatabase
        ./gradlew flywayClean
        gradle -I init.gradle test
        gem install rails
        gem push shop.gem
        bundle add pg
        composer require monolog/monolog
        dotnet add package Serilog
        dotnet nuget push shop.nupkg
        dotnet user-secrets list
        gcc a.c -o/usr/local/bin/a
        cmake --install build
        cmake -E remove_directory src
        ninja install
        xcrun simctl erase all
        flutter pub add http
        dart pub publish
        mix hex.publish
        pyenv uninstall 3.11
        asdf exec rm -rf src
    """
    assert not wrong_verdicts(judge, table)
