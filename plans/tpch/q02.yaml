# The cheapest European supplier of each brass part of one size.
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
    s_name: string
    s_address: string
    s_nationkey: i64
    s_phone: string
    s_acctbal: decimal<15,2>
    s_comment: string
  part:
    p_partkey: i64
    p_mfgr: string
    p_type: string
    p_size: i32
  partsupp:
    ps_partkey: i64
    ps_suppkey: i64
    ps_supplycost: decimal<15,2>
relations:
  european_offers:
    - read: partsupp
    - join:
        right: supplier
        condition: s_suppkey = ps_suppkey
    - join:
        right: nation
        condition: n_nationkey = s_nationkey
    - join:
        right: region
        condition: r_regionkey = n_regionkey
    - filter: r_name = 'EUROPE'
plan:
  - read: part
  - filter: p_size = 15 and p_type like '%BRASS'
  - join:
      right: european_offers
      condition: ps_partkey = p_partkey
  - filter: ps_supplycost = scalar(lowest_cost)
    with:
      lowest_cost:
        - read: european_offers
        - filter: ps_partkey = p_partkey
        - aggregate:
            measures:
              cost: min(ps_supplycost)
  - select: [s_acctbal, s_name, n_name, p_partkey, p_mfgr, s_address, s_phone, s_comment]
  - sort: [s_acctbal desc, n_name, s_name, p_partkey]
  - limit: 100
