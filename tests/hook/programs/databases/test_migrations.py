from support.verdict_tables import wrong_verdicts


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
