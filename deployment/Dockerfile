# Build in an unpacked release: docker build -f deployment/Dockerfile -t pdgs .
FROM eclipse-temurin:17-jre
COPY bin /opt/pdgs/bin
COPY lib /opt/pdgs/lib
COPY licenses /opt/pdgs/licenses
COPY testdata /opt/pdgs/testdata
ENV PATH=/opt/pdgs/bin:$PATH XDG_CACHE_HOME=/var/cache
# A first run checks the image and records its class-data archive. Hadoop needs the user to have a name.
RUN pdgs process --input /opt/pdgs/testdata/sample --output /tmp/trial && rm -r /tmp/trial \
  && useradd --uid 10001 --user-group pdgs
USER 10001
ENTRYPOINT ["pdgs"]
CMD ["daily", "--input", "/data/archive", "--output", "/data/products"]
