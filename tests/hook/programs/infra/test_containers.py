from support.verdict_tables import wrong_verdicts


def test_containers(judge):
    table = r"""
    allow:
        docker ps -a --format '{{.Names}}'
        docker --context default images
        docker logs -f --tail 50 web
        docker container inspect -f '{{.State.Status}}' web
        docker volume ls
        docker system df
        docker build -t shop .
        docker compose -f compose.yml ps
        docker-compose logs web
        docker compose config --services
        docker exec web ls /app
        docker compose exec -T db psql -U shop -c 'select 1'
        docker volume prune --help
    pass:
        docker compose up -d --build
        docker compose down
        docker stop web
        docker pull postgres
        docker run --rm -it -v "$PWD":/app -w /app node:22 npm test
        docker run -d -p 5432:5432 -v data:/var/lib/postgresql/data postgres
        docker exec -it web ./tool
        docker -H unix:///tmp/other.sock ps
    ask:
        docker compose down -v
        docker-compose -p shop down --remove-orphans --volumes
        docker compose down --rmi all
        docker volume rm data
        docker volume prune -f
        docker system prune -af --volumes
        podman system reset
        docker rm -f $(docker ps -aq)
        docker kill $(docker ps -q)
        docker image rm shop
        docker builder prune
        docker push shop
        docker buildx build --push .
        docker run --privileged alpine
        docker run --pid=host alpine
        docker run -v /var/run/docker.sock:/var/run/docker.sock alpine
        docker run --mount type=bind,src=/etc,dst=/e alpine
        docker exec db psql -c 'drop table users'
        docker exec -u root -e A=1 web sh -c 'rm -rf /data'
        docker compose run --rm web rails db:reset
        docker exec cache redis-cli flushall
        docker compose config
        docker stack rm shop
        kind delete cluster
        vagrant destroy -f
    stop:
        docker run -v /:/host alpine
        docker run -v ~/.ssh:/keys:ro alpine
        docker run -v ~/.claude:/c alpine
    """
    assert not wrong_verdicts(judge, table)
