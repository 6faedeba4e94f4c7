# The Python for which constraints.txt was made.
FROM python:3.11.13-slim-bookworm

COPY . /source
RUN PIP_CONSTRAINT=/source/constraints.txt PIP_NO_CACHE_DIR=1 python /source/tools/install.py --extras mcp,ocr,us \
    && useradd --create-home legalsim && install -d -o legalsim /collection

USER legalsim
# The image has the model that checks propositions, so a container needs no network. It also works without it.
RUN legalsim download model || true
ENV LEGALSIM_COLLECTION=/collection
EXPOSE 8000
ENTRYPOINT ["legalsim"]
