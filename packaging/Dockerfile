# Every program in one image. From the root of the checkout:
#   docker build --file packaging/Dockerfile --tag maglev-operator:0.2.0 .
ARG JDK_IMAGE=eclipse-temurin:25-jdk-noble
ARG JRE_IMAGE=eclipse-temurin:25-jre-noble
ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS node

FROM ${JDK_IMAGE} AS build
RUN apt-get update \
 && apt-get install --yes --no-install-recommends make maven \
 && rm -rf /var/lib/apt/lists/*
COPY --from=node /usr/local/ /usr/local/
WORKDIR /src
COPY . .
ARG COMMIT=unknown
ARG DATE=unknown
RUN --mount=type=cache,target=/root/.m2 make build COMMIT="$COMMIT" DATE="$DATE"

FROM ${JRE_IMAGE}
# For the chart's BIRD and workers.
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends bird2 curl iproute2 nftables \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /src/target/dist/ /opt/maglev/
# maglevc's start-up cache fits only the JVM that made it.
RUN --mount=source=packaging/train-maglevc,target=/tmp/train-maglevc \
    /tmp/train-maglevc /opt/maglev /opt/maglev \
 && groupadd --gid 65532 maglev \
 && useradd --uid 65532 --gid maglev --home-dir /nonexistent --shell /usr/sbin/nologin maglev
ENV PATH=/opt/maglev/bin:$PATH
USER 65532:65532
ENTRYPOINT []
CMD ["maglev-operator"]
