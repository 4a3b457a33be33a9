# Brazil's share of the American market for one type of part, by year.
format: 1
tables:
  region:
    r_regionkey: i64
    r_name: string
  nation:
    n_nationkey: i64
    n_name: string
    n_regionkey: i64
  supplier:
    s_suppkey: i64
    s_nationkey: i64
  customer:
    c_custkey: i64
    c_nationkey: i64
  part:
    p_partkey: i64
    p_type: string
  orders:
    o_orderkey: i64
    o_custkey: i64
    o_orderdate: date
  lineitem:
    l_orderkey: i64
    l_partkey: i64
    l_suppkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
plan:
  - read: part
  - filter: p_type = 'ECONOMY ANODIZED STEEL'
  - join:
      right: lineitem
      condition: l_partkey = p_partkey
  - join:
      right: orders
      condition: o_orderkey = l_orderkey
  - filter: o_orderdate between date '1995-01-01' and date '1996-12-31'
  - join:
      right: customer
      condition: c_custkey = o_custkey
  - join:
      right: nation as buyer
      condition: buyer.n_nationkey = c_nationkey
  - join:
      right: region
      condition: r_regionkey = buyer.n_regionkey
  - filter: r_name = 'AMERICA'
  - join:
      right: supplier
      condition: s_suppkey = l_suppkey
  - join:
      right: nation as seller
      condition: seller.n_nationkey = s_nationkey
  - extend:
      volume: l_extendedprice * (1 - l_discount)
  - aggregate:
      by:
        o_year: extract(year, o_orderdate)
      measures:
        mkt_share: sum(case when seller.n_name = 'BRAZIL' then volume else 0 end) / sum(volume)
  - sort: o_year
