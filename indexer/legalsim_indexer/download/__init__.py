"""The `download` command: a court and some years go in, and a folder of the Indian open data sets' files comes out.

Start at `plan.plan_download`, which lists what is missing, and `transfer.download`, which fetches it. `single_cases`
plans the download of single cited judgments, and `bucket` talks to S3. `model` fetches the support check's model.
Apart from a cluster, nothing else in the indexer uses the network.
"""
