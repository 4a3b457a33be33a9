# Revenue from three kinds of part that were flown and handed over in person.
format: 1
tables:
  part:
    p_partkey: i64
    p_brand: string
    p_size: i32
    p_container: string
  lineitem:
    l_partkey: i64
    l_quantity: decimal<15,2>
    l_extendedprice: decimal<15,2>
    l_discount: decimal<15,2>
    l_shipinstruct: string
    l_shipmode: string
plan:
  - read: lineitem
  - filter: l_shipmode in ('AIR', 'AIR REG') and l_shipinstruct = 'DELIVER IN PERSON'
  - join:
      right: part
      condition: p_partkey = l_partkey
  - filter: |-
      (
        p_brand = 'Brand#12'
        and p_container in ('SM CASE', 'SM BOX', 'SM PACK', 'SM PKG')
        and l_quantity between 1 and 11
        and p_size between 1 and 5
      )
      or (
        p_brand = 'Brand#23'
        and p_container in ('MED BAG', 'MED BOX', 'MED PKG', 'MED PACK')
        and l_quantity between 10 and 20
        and p_size between 1 and 10
      )
      or (
        p_brand = 'Brand#34'
        and p_container in ('LG CASE', 'LG BOX', 'LG PACK', 'LG PKG')
        and l_quantity between 20 and 30
        and p_size between 1 and 15
      )
  - aggregate:
      measures:
        revenue: sum(l_extendedprice * (1 - l_discount))
