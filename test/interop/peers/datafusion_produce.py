"""Reads {tables: [DDL], queries: {path: SQL}} and writes DataFusion's plan of each query to its path."""

import json
import sys
from pathlib import Path

from datafusion import SessionContext
from datafusion.substrait import Serde

request = json.load(sys.stdin)
context = SessionContext()
for statement in request["tables"]:
    context.sql(statement)
for path, sql in request["queries"].items():
    Path(path).write_bytes(Serde.serialize_bytes(sql, context))
print("null")
