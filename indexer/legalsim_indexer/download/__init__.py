"""The `download` command: the name of a data set and a choice from it go in, and a folder of its files comes out.

Start at `data_set.DataSet`, which `india` and `caselaw_access` implement. Each makes a `plan.Plan` of the files that
are missing, and `transfer.download` fetches those. `single_cases` finds the cases that a collection or a draft cites,
`site` talks HTTP, and `bucket` lists S3. `model` fetches the support check's model. Apart from a cluster, nothing else
in the indexer uses the network.
"""
