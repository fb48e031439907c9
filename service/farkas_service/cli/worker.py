"""`farkas worker`."""

from farkas_service.cli.operating import RedisUrl, Workers, operating


def worker(redis_url: RedisUrl = None, workers: Workers = None) -> None:
    """Solve the jobs of a server that uses an outside Redis, from any machine.

    Each flag is also an environment variable, such as FARKAS_REDIS_URL.
    """
    with operating(redis_url=redis_url, workers=workers) as settings:
        from farkas_service import launch

        launch.work(settings)
