# The supplier with the most revenue in one quarter.
format: 1
tables:
  supplier:
    s_suppkey: i64
    s_name: string
    s_address: string
    s_phone: string
  lineitem:
    l_suppkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_shipdate: date
relations:
  revenue:
    - read: lineitem
    - filter: l_shipdate >= date '1996-01-01' and l_shipdate < date '1996-04-01'
    - aggregate:
        by: [l_suppkey]
        measures:
          total_revenue: sum(l_extendedprice * (1 - l_discount))
plan:
  - read: supplier
  - join:
      right: revenue
      condition: l_suppkey = s_suppkey
  - filter: total_revenue = scalar(highest)
    with:
      highest:
        - read: revenue
        - aggregate:
            measures:
              most: max(total_revenue)
  - select: [s_suppkey, s_name, s_address, s_phone, total_revenue]
  - sort: s_suppkey
