"""Database clients and migration tools."""

from support.verdict_tables import wrong_verdicts


def test_sql(judge):
    table = r"""
    allow:
        psql -c 'SELECT count(*) FROM users'
        psql "$DATABASE_URL" -Atc "select * from t where note = 'drop table x; delete'"
        psql -h localhost -U shop -d shop -c '\dt+' -c '\d users'
        psql -l
        psql -c 'WITH r(id) AS (SELECT 1) SELECT coalesce(max(id), 0) FROM r -- delete from x'
        psql -c 'EXPLAIN DELETE FROM users'
        psql -c 'select $a$ ; drop table x $a$, "update", updated_at from t for update'
        echo 'select 1;' | psql
        mysql -u root -psecret shop -e 'SHOW TABLES; DESCRIBE users; SHOW CREATE TABLE users'
        mysql -e 'SELECT TRUNCATE(1.5, 0), REPLACE(a, "x", "y") FROM t\G'
        sqlite3 shop.db .tables
        sqlite3 -header -column shop.db 'PRAGMA table_info(users)' '.schema users'
        duckdb -c "select * from 'data.csv'"
        sqlcmd -S localhost -Q 'SELECT TOP (5) [delete] FROM t'
        clickhouse-client --query 'SELECT 1'
        bq query --nouse_legacy_sql 'SELECT 1 FROM t'
        pg_dump shop -f /tmp/shop.sql
        pg_restore --list shop.dump
        pg_isready
    pass:
        psql
        psql -c "INSERT INTO t VALUES (1)"
        psql -c 'CREATE TABLE a (b int REFERENCES c ON DELETE CASCADE)'
        psql -c 'SELECT wipe_everything()'
        psql -c 'SELECT * INTO copy FROM users'
        psql -c "select * from t where id = $ID"
        psql -c 'CALL tidy()'
        sqlite3 new.db 'PRAGMA writable_schema = 1'
        createdb shop
    ask:
        psql -c 'DROP TABLE users'
        psql --command='truncate users cascade'
        psql -c 'select 1; DELETE FROM users WHERE id = 1'
        psql -c 'UPDATE users SET a = 1'
        psql -c 'dRoP/**/DATABASE shop'
        psql -c 'WITH gone AS (DELETE FROM users RETURNING *) SELECT * FROM gone'
        psql -c 'EXPLAIN ANALYZE DELETE FROM users'
        psql -c 'ALTER TABLE users DROP COLUMN email'
        psql -c "SELECT 'a\'; DROP TABLE t; --'"
        psql -c 'DO $$ BEGIN DELETE FROM t; END $$'
        psql -c 'SELECT pg_terminate_backend(1)'
        psql -c 'GRANT ALL ON t TO bob'
        psql -c 'select * from pg_shadow'
        psql -h db.example.com -c 'INSERT INTO t VALUES (1)'
        psql -c '\! ls'
        psql -c '\o /etc/out'
        psql -c "COPY t TO PROGRAM 'x'"
        psql -c "$SQL"
        psql -f missing.sql
        echo 'DROP TABLE t;' > a.sql && psql -f a.sql
        echo 'DROP TABLE t;' > a.sql && mysql shop < a.sql
        psql <<< 'drop schema public cascade'
        mysql -e 'drop database shop'
        mysql -e '/*!50000 DROP TABLE t */'
        mysql -e 'SELECT 1--1; DROP TABLE t'
        mysql -e "SELECT 1 INTO OUTFILE '/tmp/x'"
        mysql -e 'REPLACE INTO t VALUES (1)'
        mysql -e 'system ls'
        sqlite3 shop.db 'delete from users'
        sqlite3 -cmd 'drop table t' shop.db
        sqlite3 shop.db '.shell ls'
        sqlite3 shop.db "select writefile('a', 'b')"
        duckdb -c "select * from '.env'"
        sqlcmd -Q 'SELECT 1 DROP TABLE t'
        dropdb --if-exists shop
        mysqladmin -u root drop shop
        pg_restore --clean -d shop shop.dump
        bq rm -r -f shop
    """
    assert not wrong_verdicts(judge, table)


def test_redis_and_mongo(judge):
    table = r"""
    allow:
        redis-cli ping
        redis-cli -h localhost -n 2 get flushall
        redis-cli --scan --pattern 'user:*'
        redis-cli config get maxmemory
        mongosh shop --quiet --eval 'db.users.find({note: "drop()"}).limit(5).toArray()'
        mongosh --eval 'db.runCommand({ping: 1})'
        mongosh --eval 'show dbs'
    pass:
        redis-cli set a 1
        mongosh --eval 'db.users.insertOne({})'
        mongosh --eval 'db.users[name]()'
    ask:
        redis-cli FLUSHALL
        redis-cli -u redis://cache -n 1 flushdb async
        redis-cli keys '*' | xargs redis-cli del
        echo flushall | redis-cli
        redis-cli config set dir /tmp
        redis-cli config get requirepass
        redis-cli shutdown nosave
        redis-cli eval 'return 1' 0
        mongosh --eval 'db.dropDatabase()'
        mongo shop --eval 'db.users.deleteMany({})'
        mongosh --eval 'db.users["drop"]()'
        mongosh --eval 'db.runCommand({drop: "users"})'
        mongosh --eval 'db.a.aggregate([{$out: "b"}])'
        mongorestore --drop dump
    """
    assert not wrong_verdicts(judge, table)


def test_frameworks(judge):
    table = r"""
    allow:
        npx prisma generate
        npx prisma migrate status
        python manage.py test shop
        python manage.py makemigrations --check --dry-run
        ./manage.py showmigrations
        alembic current
        php artisan migrate:status
        supabase migration list
        flyway -url=jdbc:x info
    pass:
        npx prisma migrate dev --name add_users
        npx prisma db push
        python manage.py migrate
        alembic upgrade head
        supabase start
        dotnet ef database update
    ask:
        npx prisma migrate reset --force
        bunx prisma db push --accept-data-loss
        npx drizzle-kit push --force
        supabase db reset --linked
        supabase stop --no-backup
        supabase db push
        rails db:drop
        RAILS_ENV=production bundle exec rake db:create db:reset
        bin/rails db:schema:load
        rails db:migrate:reset
        rails db:rollback STEP=3
        rails db:truncate_all
        rails runner 'User.delete_all'
        rails credentials:show
        python manage.py flush --noinput
        python manage.py migrate shop zero
        python manage.py shell -c 'User.objects.all().delete()'
        django-admin reset_db
        php artisan migrate:fresh --seed
        php artisan --env=production db:wipe
        php artisan tinker --execute 'User::truncate();'
        ./vendor/bin/sail artisan migrate:refresh
        php bin/console doctrine:database:drop --force
        bin/console doctrine:schema:drop --force
        alembic -c a.ini downgrade base
        flask db downgrade
        mix ecto.reset
        mix do compile, ecto.drop
        flyway -url=jdbc:x clean
        liquibase drop-all
        dotnet ef database drop -f
        dotnet ef database update 0
        npx knex migrate:rollback --all
        npx sequelize-cli db:drop
        npx typeorm schema:drop -d source.ts
        cargo sqlx database reset
        migrate -path db -database x down
        wp db reset --yes
    """
    assert not wrong_verdicts(judge, table)
