"""Reads {url, options, steps}, takes the steps on one ADBC connection and prints what each gave or raised."""

import json
import sys
from pathlib import Path

from adbc_driver_flightsql import dbapi


def execute(plan, parameters=None, fetch=True):
    cursor.execute(Path(plan).read_bytes(), parameters)
    return cursor.fetchall() if fetch else None


def count(plan):
    return cursor.execute(Path(plan).read_bytes()).fetch_arrow_table().num_rows


def sql(text):
    return cursor.execute(text).fetchall()


def columns(schema):
    return [f"{field.name}: {field.type}" for field in schema]


def tables():
    return {
        f"{catalog['catalog_name']}.{schema['db_schema_name']}.{table['table_name']}": [
            column["column_name"] for column in table["table_columns"]
        ]
        for catalog in connection.adbc_get_objects().read_all().to_pylist()
        for schema in catalog["catalog_db_schemas"]
        for table in schema["db_schema_tables"]
    }


STEPS = {
    "execute": execute,
    "count": count,
    "sql": sql,
    "tables": tables,
    "table_types": lambda: connection.adbc_get_table_types(),
    "table_schema": lambda name: columns(connection.adbc_get_table_schema(name)),
    "result_schema": lambda plan: columns(cursor.adbc_execute_schema(Path(plan).read_bytes())),
    "info": lambda: connection.adbc_get_info(),
}


def outcome(name, *arguments):
    try:
        return STEPS[name](*arguments)
    except Exception as error:
        return f"{type(error).__name__}: {error}"


request = json.load(sys.stdin)
with dbapi.connect(request["url"], db_kwargs=request.get("options"), autocommit=True) as connection:
    with connection.cursor() as cursor:
        print(json.dumps([outcome(*step) for step in request["steps"]], default=str))
