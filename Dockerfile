FROM python:3.12.11-slim-bookworm

# The CPU build of torch: the default one brings 5 GB of CUDA libraries that legalsim never uses.
RUN pip install --no-cache-dir torch==2.8.0 --index-url https://download.pytorch.org/whl/cpu
COPY . /source
RUN pip install --no-cache-dir /source && useradd --create-home legalsim && install -d -o legalsim /collection

USER legalsim
ENV LEGALSIM_COLLECTION=/collection
EXPOSE 8000
ENTRYPOINT ["legalsim"]
