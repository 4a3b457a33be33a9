# How many suppliers without complaints offer each kind of part.
format: 1
tables:
  supplier:
    s_suppkey: i64
    s_comment: string
  part:
    p_partkey: i64
    p_brand: string
    p_type: string
    p_size: i32
  partsupp:
    ps_partkey: i64
    ps_suppkey: i64
plan:
  - read: part
  - filter:
      - p_brand <> 'Brand#45'
      - p_type not like 'MEDIUM POLISHED%'
      - p_size in (49, 14, 23, 45, 19, 3, 36, 9)
  - join:
      right: partsupp
      condition: ps_partkey = p_partkey
  - filter: ps_suppkey not in complained_of
    with:
      complained_of:
        - read: supplier
        - filter: s_comment like '%Customer%Complaints%'
        - select: [s_suppkey]
  - aggregate:
      by: [p_brand, p_type, p_size]
      measures:
        supplier_cnt: count(distinct ps_suppkey)
  - sort: [supplier_cnt desc, p_brand, p_type, p_size]
