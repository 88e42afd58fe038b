from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook import effects as fx
from aport_tui.hook.programs.databases.sql import sql_effects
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


@given(st.text(alphabet='ab;-/*#$\\"`[]() \n', max_size=30))
def test_a_string_is_data_and_what_follows_it_is_not(text):
    quoted = "'" + text.replace("\\", "") + " drop table a'"
    assert sql_effects(f"select {quoted}") == []
    assert fx.DESTROY in [effect.kind for effect in sql_effects(f"select {quoted}; drop table b")]
