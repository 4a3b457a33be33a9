"""Reads {table: Parquet file} and prints some expressions with their rows; given a {message} too, prints its rows."""

import base64
import datetime
import json
import sys

import pyarrow as pa
import pyarrow.dataset as ds
import pyarrow.parquet as pq
from pyarrow import substrait
from pyarrow.compute import field

EXPRESSIONS = {
    "column": field("id"),
    "arithmetic": field("id") * 2 - field("plant_id"),
    "comparison": field("quantity") > pa.scalar(5, pa.int32()),
    "logic": (field("id") < 104) | ~(field("quantity") == pa.scalar(12, pa.int32())) & (field("plant_id") != 17),
    "null test": field("discount").is_null(),
    "date": field("sold_on") >= datetime.date(2024, 3, 1),
    "cast": field("quantity").cast(pa.float64(), safe=False) / 8.0,
    "in list": field("plant_id").isin([10, 17]),
    "not in list": ~field("quantity").isin([2, 12]),
}


def rows(table: pa.Table, expressions: dict) -> list:
    result = ds.dataset(table).to_table(columns=expressions)
    return list(zip(*(column.cast(pa.string()).to_pylist() for column in result.columns)))


request = json.load(sys.stdin)
table = pq.read_table(request["table"])
if "message" in request:
    answer = rows(table, substrait.deserialize_expressions(base64.b64decode(request["message"])).expressions)
else:
    message = substrait.serialize_expressions(list(EXPRESSIONS.values()), list(EXPRESSIONS), table.schema)
    answer = {"message": base64.b64encode(message).decode(), "names": list(EXPRESSIONS), "rows": rows(table, EXPRESSIONS)}
json.dump(answer, sys.stdout)
