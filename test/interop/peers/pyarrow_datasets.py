"""Reads a dataset with pyarrow, or writes one from an IPC file. Values are answered as text."""

import json
import sys

import pyarrow as pa
import pyarrow.dataset as ds
from pyarrow import csv


def as_text(table):
    return [[None if value is None else str(value) for value in row.values()] for row in table.to_pylist()]


def read(path, format, schema_from=None):
    schema = schema_from and pa.ipc.open_file(schema_from).schema
    if format == "csv":
        parse = csv.ParseOptions(newlines_in_values=True)
        convert = csv.ConvertOptions(null_values=[""], strings_can_be_null=True, quoted_strings_can_be_null=False)
        format = ds.CsvFileFormat(parse_options=parse, convert_options=convert)
    table = ds.dataset(path, format=format, partitioning="hive", schema=schema).to_table()
    return as_text(table.sort_by("id"))


def write(source, path, format, partition_by, flavor):
    table = pa.ipc.open_file(source).read_all()
    ds.write_dataset(table, path, format=format, partitioning=partition_by, partitioning_flavor=flavor)


json.dump([{"read": read, "write": write}[task.pop("do")](**task) for task in json.load(sys.stdin)], sys.stdout)
