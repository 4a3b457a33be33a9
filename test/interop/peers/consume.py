"""Reads {engine, tables: {name: Parquet file}, plans: [file]} and prints each plan's {rows} or {error}."""

import json
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

Tables = dict[str, pa.Table]
Engine = Callable[[bytes], pa.Table]


def datafusion(tables: Tables) -> Engine:
    from datafusion import SessionContext
    from datafusion.substrait import Consumer, Serde

    context = SessionContext()
    for name, table in tables.items():
        context.register_record_batches(f'"{name}"', [table.to_batches() or [pa.RecordBatch.from_pylist([], table.schema)]])

    def run(plan: bytes) -> pa.Table:
        logical = Consumer.from_substrait_plan(context, Serde.deserialize_bytes(plan))
        return context.create_dataframe_from_logical_plan(logical).to_arrow_table()

    return run


def acero(tables: Tables) -> Engine:
    from pyarrow import substrait

    def provide(names: list[str], schema: pa.Schema) -> pa.Table:
        return tables[names[-1]].select(schema.names).cast(schema)

    return lambda plan: substrait.run_query(plan, table_provider=provide, use_threads=False).read_all()


def duckdb(tables: Tables) -> Engine:
    import duckdb
    import duckdb_extension_substrait

    extension = next(Path(duckdb_extension_substrait.__file__).parent.rglob("*.duckdb_extension"))

    @cache
    def connect() -> duckdb.DuckDBPyConnection:
        connection = duckdb.connect()
        connection.load_extension(str(extension))
        for name in filter(str.islower, tables):
            connection.from_arrow(tables[name]).create(name)
        return connection

    def run(plan: bytes) -> pa.Table:
        try:
            return connect().from_substrait(plan).arrow()
        except duckdb.InternalException:
            # It has left the database unusable.
            connect.cache_clear()
            raise

    return run


def read(file: str) -> pa.Table:
    """DuckDB writes every column as nullable, and DataFusion holds that against a plan that says otherwise."""
    table = pq.read_table(file)
    return table.cast(pa.schema(field.with_nullable(table[field.name].null_count > 0) for field in table.schema))


def load(files: dict[str, str]) -> Tables:
    """Each table also goes by upper-case names, as Isthmus spells them."""
    tables = {name: read(file) for name, file in files.items()}
    return tables | {name.upper(): t.rename_columns([c.upper() for c in t.column_names]) for name, t in tables.items()}


def outcome(run: Engine, file: str) -> dict:
    try:
        table = run(Path(file).read_bytes())
    except Exception as error:
        return {"error": str(error)}
    return {"rows": list(zip(*(column.cast(pa.string()).to_pylist() for column in table.columns)))}


ENGINES = {"datafusion": datafusion, "acero": acero, "duckdb": duckdb}

if __name__ == "__main__":
    request = json.load(sys.stdin)
    engine = ENGINES[request["engine"]](load(request["tables"]))
    json.dump([outcome(engine, file) for file in request["plans"]], sys.stdout)
