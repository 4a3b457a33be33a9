"""Reads files with pyarrow, checks them, and writes their tables again as told."""

import json
import sys

import pyarrow as pa
import pyarrow.parquet as pq

READERS = {
    "parquet": lambda path: pq.ParquetFile(path).read(),
    "arrow": lambda path: pa.ipc.open_file(path).read_all(),
    "arrows": lambda path: pa.ipc.open_stream(path).read_all(),
}


def plain(value):
    """Exact text for a scalar: integers and ticks in decimal, floats and bytes in hex."""
    if not value.is_valid:
        return None
    kind, types = value.type, pa.types
    if isinstance(kind, pa.BaseExtensionType):
        return plain(value.value)
    if types.is_struct(kind):
        return [plain(value[i]) for i in range(kind.num_fields)]
    if types.is_nested(kind):
        return [plain(item) for item in value.values]
    if types.is_interval(kind):
        return [str(part) for part in value.as_py()]
    if types.is_temporal(kind):
        return str(value.value)
    result = value.as_py()
    if types.is_decimal(kind):
        return str(int(f"{result:.{kind.scale}f}".replace(".", "")))
    if types.is_floating(kind):
        return "NaN" if result != result else pa.array([result]).buffers()[1].hex().decode().lower()
    return result.hex() if isinstance(result, bytes) else result if isinstance(result, (bool, str)) else str(result)


def bounds(path):
    group = pq.read_metadata(path).row_group(0)
    known = [group.column(i).statistics for i in range(group.num_columns)]
    return [[str(each.min), str(each.max), each.null_count] for each in known]


def answer(job):
    form = job["path"].rpartition(".")[2]
    table = READERS[form](job["path"])
    table.validate(full=True)
    for path, options in job.get("copies", {}).items():
        if path.endswith(".parquet"):
            pq.write_table(table, path, **options)
        else:
            with pa.ipc.new_file(path, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
                writer.write_table(table, max_chunksize=7)
    return {
        "types": [str(kind) for kind in table.schema.types],
        "metadata": {key.decode(): value.decode() for key, value in (table.schema.metadata or {}).items()},
        "rows": [[plain(column[row]) for column in table.columns] for row in range(table.num_rows)],
        "bounds": bounds(job["path"]) if job.get("bounds") else None,
    }


json.dump([answer(job) for job in json.load(sys.stdin)], sys.stdout)
