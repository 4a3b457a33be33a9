# The percentage of one month's revenue that came from promoted parts.
format: 1
tables:
  part:
    p_partkey: i64
    p_type: string
  lineitem:
    l_partkey: i64
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_shipdate: date
plan:
  - read: lineitem
  - filter: l_shipdate >= date '1995-09-01' and l_shipdate < date '1995-10-01'
  - join:
      right: part
      condition: p_partkey = l_partkey
  - extend:
      revenue: l_extendedprice * (1 - l_discount)
  - aggregate:
      measures:
        promo_revenue: |-
          100.00 * sum(case when p_type like 'PROMO%' then revenue else 0 end) / sum(revenue)
