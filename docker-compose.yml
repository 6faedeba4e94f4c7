# docker compose up                                    Elasticsearch, the indexer and the UI
# docker compose --profile opensearch up ui-opensearch  the same on OpenSearch
# CASES names a folder of judgments; without it the fictional sample is indexed.
# JURISDICTION is india or us. Without it a collection keeps its own, and a new one is Indian.
# Without LEGALSIM_TOKEN the UI makes a token, and its log gives the address to open.
# The engines have no passwords, so they publish no port: a web page could reach one even on loopback.
x-engine-health: &engine-health
  test: ["CMD", "curl", "-fs", "http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow&timeout=5s"]
  interval: 10s
  timeout: 10s
  retries: 30

# In the short form, a relative path such as "judgments" would be taken for the name of a volume.
x-cases: &cases
  type: bind
  source: ${CASES:-./ui/legalsim_ui/sample}
  target: /cases
  read_only: true

x-ui: &ui
  build: .
  environment:
    LEGALSIM_TOKEN: ${LEGALSIM_TOKEN:-}
    LEGALSIM_ALLOWED_HOSTS: ${LEGALSIM_ALLOWED_HOSTS:-}

services:
  elasticsearch:
    image: docker.elastic.co/elasticsearch/elasticsearch:8.19.3
    environment:
      discovery.type: single-node
      xpack.security.enabled: "false"
      ES_JAVA_OPTS: -Xms2g -Xmx2g
    volumes: ["elasticsearch:/usr/share/elasticsearch/data"]
    healthcheck: *engine-health

  opensearch:
    image: opensearchproject/opensearch:3.5.0
    profiles: [opensearch]
    environment:
      discovery.type: single-node
      DISABLE_SECURITY_PLUGIN: "true"
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      OPENSEARCH_JAVA_OPTS: -Xms2g -Xmx2g
    volumes: ["opensearch:/usr/share/opensearch/data"]
    healthcheck: *engine-health

  indexer:
    build: .
    command: ["index", "/cases", "--jurisdiction=${JURISDICTION:-}", "--engine", "http://elasticsearch:9200"]
    volumes: [*cases, "collection:/collection"]
    depends_on:
      elasticsearch:
        condition: service_healthy

  ui:
    <<: *ui
    command: ["serve", "--host", "0.0.0.0", "--port", "8000"]
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/api/v1/health')"]
      interval: 30s
    volumes: ["collection:/collection"]
    depends_on:
      indexer:
        condition: service_completed_successfully

  indexer-opensearch:
    build: .
    profiles: [opensearch]
    command: ["index", "/cases", "--jurisdiction=${JURISDICTION:-}", "--engine", "http://opensearch:9200"]
    volumes: [*cases, "collection-opensearch:/collection"]
    depends_on:
      opensearch:
        condition: service_healthy

  ui-opensearch:
    <<: *ui
    profiles: [opensearch]
    # The port is the same inside and outside, so that the address in the log can be opened.
    command: ["serve", "--host", "0.0.0.0", "--port", "8001"]
    ports: ["127.0.0.1:8001:8001"]
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8001/api/v1/health')"]
      interval: 30s
    volumes: ["collection-opensearch:/collection"]
    depends_on:
      indexer-opensearch:
        condition: service_completed_successfully

volumes:
  elasticsearch:
  opensearch:
  collection:
  collection-opensearch:
