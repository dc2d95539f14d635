import os

from django.core.wsgi import get_wsgi_application

from twp_portal.warm_up import warm_up

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "twp_portal.settings.base")
application = get_wsgi_application()
warm_up()
