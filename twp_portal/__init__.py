"""The project: settings, routes, the Celery app, the home page and the demo."""
