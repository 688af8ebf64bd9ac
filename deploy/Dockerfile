# Build from the project's root: docker build -f deploy/Dockerfile -t recourse:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
# The class-data archive suits only the JVM and the path that made it.
RUN ./recourse --version && rm -f target/app/lib/classes.jsa

FROM eclipse-temurin:17-jre
COPY --from=build /source/target/app /opt/recourse
# The native solvers need memory beside the heap.
ENV JAVA_OPTS="-XX:MaxRAMPercentage=60" XDG_CACHE_HOME=/tmp/cache
USER 10001:10001
WORKDIR /tmp
EXPOSE 8080 9100
ENTRYPOINT ["/opt/recourse/bin/recourse"]
CMD ["--help"]
