"""Three search engines behind one protocol: query trees and vectors go in, and rows with their scores come out.

Start with `protocol.py` and `tree.py`. `embedded.py` is the default engine, `cluster.py` searches Elasticsearch and
OpenSearch, and `choice.py` picks one for a revision. `admin.py` and `bulk.py` write to a cluster, and `thin.py` keeps a
server that stores no texts in step with one.
"""
