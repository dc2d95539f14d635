FROM python:3.11-slim-bookworm AS build
RUN python -m venv /opt/portal
COPY . /source
RUN /opt/portal/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim-bookworm
# Pango and a font for PDFs, sendfax for HylaFAX, pg_dump for backups, curl for the health check.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends \
        curl fonts-dejavu-core hylafax-client libharfbuzz-subset0 libpango-1.0-0 \
        libpangoft2-1.0-0 postgresql-client \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home portal \
    && install --directory --owner portal --group portal /backups /var/cache/portal
COPY --from=build /opt/portal /opt/portal
ENV PATH=/opt/portal/bin:$PATH \
    DJANGO_SETTINGS_MODULE=twp_portal.settings.production \
    NUMBA_CACHE_DIR=/var/cache/portal \
    XDG_CACHE_HOME=/var/cache/portal \
    PYTHONUNBUFFERED=1 \
    TWP_LISTEN=0.0.0.0:8000
USER 10001
WORKDIR /home/portal
EXPOSE 8000
CMD ["gunicorn", "--config", "python:twp_portal.gunicorn"]
