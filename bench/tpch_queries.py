"""Given a folder of TPC-H files, prints their tables as DDL and the 22 queries."""

import json
import sys
from importlib.resources import files
from pathlib import Path

import duckdb

connection = duckdb.connect()
connection.load_extension(str(next(Path(str(files("duckdb_extension_tpch"))).rglob("*.duckdb_extension"))))


def table(file: Path) -> str:
    columns = connection.read_parquet(str(file))
    fields = ", ".join(f"{name} {kind} NOT NULL" for name, kind in zip(columns.columns, columns.types))
    return f"CREATE TABLE {file.stem} ({fields})"


def portable(sql: str) -> str:
    """Isthmus takes no closing semicolon, no output alias in GROUP BY, and no column called value."""
    return sql.strip().rstrip(";").replace("GROUP BY\n        supplier_no", "GROUP BY l_suppkey").replace("value", "worth")


tables = ";".join(map(table, sorted(Path(json.load(sys.stdin)).glob("*.parquet"))))
queries = [portable(sql) for (sql,) in connection.sql("SELECT query FROM tpch_queries() ORDER BY query_nr").fetchall()]
json.dump({"tables": tables, "queries": queries}, sys.stdout)
