from support.verdict_tables import wrong_verdicts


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
