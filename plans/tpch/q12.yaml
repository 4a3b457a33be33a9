# Late items of urgent and of other orders, for two ways of shipping.
format: 1
tables:
  orders:
    o_orderkey: i64
    o_orderpriority: string
  lineitem:
    l_orderkey: i64
    l_shipdate: date
    l_commitdate: date
    l_receiptdate: date
    l_shipmode: string
plan:
  - read: lineitem
  - filter:
      - l_shipmode in ('MAIL', 'SHIP')
      - l_shipdate < l_commitdate
      - l_commitdate < l_receiptdate
      - l_receiptdate >= date '1994-01-01'
      - l_receiptdate < date '1995-01-01'
  - join:
      right: orders
      condition: o_orderkey = l_orderkey
  - aggregate:
      by: [l_shipmode]
      measures:
        high_line_count: count() filter (where o_orderpriority in ('1-URGENT', '2-HIGH'))
        low_line_count: count() filter (where o_orderpriority not in ('1-URGENT', '2-HIGH'))
  - sort: l_shipmode
