# From the repository's root: docker build --file deploy/Dockerfile --tag farkas .

FROM python:3.11-slim-bookworm AS build
RUN apt-get update \
    && apt-get install --yes --no-install-recommends gcc libc6-dev \
    && rm -rf /var/lib/apt/lists/*
RUN python -m venv /opt/farkas
WORKDIR /source
COPY constraints.txt MANIFEST.in pyproject.toml README.md setup.py ./
COPY solver solver
COPY worker worker
COPY service service
COPY clients/python/farkas_client clients/python/farkas_client
RUN /opt/farkas/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home farkas \
    && install --directory --owner farkas --mode 700 /data
COPY --from=build /opt/farkas /opt/farkas
ENV PATH=/opt/farkas/bin:$PATH \
    FARKAS_DATA_DIR=/data \
    FARKAS_LOG_FORMAT=json
USER 10001
WORKDIR /home/farkas
EXPOSE 8000
CMD ["farkas", "serve", "--host", "0.0.0.0", "--require-keys"]
